/** Turns compile databases into jobs, and owns the farm's state. */
@NullMarked
package io.scanfarm.coordinator;

import org.jspecify.annotations.NullMarked;
