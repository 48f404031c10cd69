package io.scanfarm.common.job;

import java.util.SortedMap;

/**
 * The paths that a job's result depends on.
 *
 * @param paths absolute, and spelt as the analyzer spelt them
 * @param boundToRoot whether the result also depends on where the checkout is
 */
public record Reads(Coverage coverage, SortedMap<String, Access> paths, boolean boundToRoot) {
    /** How far the list can be trusted. */
    public enum Coverage {
        /** Every access was observed. */
        COMPLETE,
        /** Accesses could not be observed, so anything may have been read. */
        UNKNOWN,
        /** A path came or went while the job ran. */
        UNSTABLE
    }
}
