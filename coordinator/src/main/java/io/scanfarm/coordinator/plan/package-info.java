/** Deciding which jobs a scan has, and where each runs. */
@NullMarked
package io.scanfarm.coordinator.plan;

import org.jspecify.annotations.NullMarked;
