/** Naming a scan's inputs by their content. */
@NullMarked
package io.scanfarm.coordinator.snapshot;

import org.jspecify.annotations.NullMarked;
