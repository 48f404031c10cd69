/** Who may do what. */
@NullMarked
package io.scanfarm.coordinator.access;

import org.jspecify.annotations.NullMarked;
