/** Results by their inputs: a hit equals what a fresh run would give. */
@NullMarked
package io.scanfarm.coordinator.cache;

import org.jspecify.annotations.NullMarked;
