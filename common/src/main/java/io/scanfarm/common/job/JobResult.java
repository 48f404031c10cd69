package io.scanfarm.common.job;

import java.util.List;

/**
 * A finished job, as the submitter receives it.
 *
 * @param worker empty if none ran it
 * @param startMs when it started, counted from the scan's start
 * @param savedMs for a cached result, how long it once took
 * @param commands empty unless the scan keeps commands
 */
public record JobResult(
        int unit,
        String analyzer,
        Outcome outcome,
        boolean cached,
        String worker,
        int attempts,
        long queueMs,
        long startMs,
        Usage usage,
        long savedMs,
        List<Invocation> commands) {

    public static JobResult fromCache(int unit, String analyzer, Analysis analysis, long savedMs) {
        return new JobResult(unit, analyzer, analysis, true, "", 0, 0, 0, Usage.NONE, savedMs, List.of());
    }

    /** A job that failed without an answer from any worker. */
    public static JobResult notRun(int unit, String analyzer, Failure failure, int attempts) {
        return new JobResult(unit, analyzer, failure, false, "", attempts, 0, 0, Usage.NONE, 0, List.of());
    }
}
