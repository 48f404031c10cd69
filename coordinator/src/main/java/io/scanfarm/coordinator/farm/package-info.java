/** The farm's scans and workers. */
@NullMarked
package io.scanfarm.coordinator.farm;

import org.jspecify.annotations.NullMarked;
