package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.Internal;

/** How projects share the workers. */
@Internal
public interface ProjectShares {
    /** Equal shares, with no limits. */
    ProjectShares EQUAL = new ProjectShares() {};

    /** Projects that have work get the slots' time in the ratio of their weights. */
    default int weight(String project) {
        return 1;
    }

    /** The most jobs that it may have in the queues and with the workers; 0 for no limit. */
    default int maxSlots(String project) {
        return 0;
    }
}
