package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.Internal;
import java.util.Set;

/**
 * A running scan's jobs that are ready for a worker.
 *
 * @param queues those that they are for
 * @param dispatched those in a queue or with a worker
 */
@Internal
public record ScanLoad(String project, Set<String> queues, int dispatched) {}
