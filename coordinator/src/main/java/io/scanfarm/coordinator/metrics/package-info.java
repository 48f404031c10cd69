/** What the coordinator tells Prometheus. */
@NullMarked
package io.scanfarm.coordinator.metrics;

import org.jspecify.annotations.NullMarked;
