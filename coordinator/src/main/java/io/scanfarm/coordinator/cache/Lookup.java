package io.scanfarm.coordinator.cache;

import io.scanfarm.common.job.Outcome;

/** The cache's answer for a job. */
public sealed interface Lookup {
    /**
     * A result whose every input is unchanged.
     *
     * @param runMs how long it took to make
     */
    record Hit(Outcome outcome, long runMs) implements Lookup {}

    /**
     * No result.
     *
     * @param detail the reason in words, naming the input where there is one
     */
    record Miss(MissReason reason, String detail) implements Lookup {
        static Miss of(MissReason reason) {
            return new Miss(reason, reason.sentence());
        }
    }
}
