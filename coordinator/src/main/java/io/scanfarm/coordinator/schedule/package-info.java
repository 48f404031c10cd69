/** Answers jobs from the cache, and feeds the others to the queue. */
@NullMarked
package io.scanfarm.coordinator.schedule;

import org.jspecify.annotations.NullMarked;
