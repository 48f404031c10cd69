package io.scanfarm.common.job;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished job, as the submitter receives it.
 *
 * @param worker empty if none ran it
 * @param queueMs from the scan's submission to the job's start
 * @param savedMs for a cached result, how long it once took
 * @param miss why the cache had no answer
 * @param commands empty unless the scan keeps commands
 * @param step set if the job only made what others need
 */
public record JobResult(
        int unit,
        String analyzer,
        Outcome outcome,
        boolean cached,
        String worker,
        int attempts,
        long queueMs,

        Usage usage,
        long savedMs,
        @Nullable String miss,
        List<Invocation> commands,
        @Nullable Step step) {
    /**
     * What a step worked on. Its unit need not be among those of the report.
     *
     * @param file portable
     * @param servesAnyway the analyzer whose jobs go ahead even if the step fails; absent if they fail with it
     */
    public record Step(String file, String target, @Nullable String servesAnyway) {
        public Step(String file, String target) {
            this(file, target, null);
        }
    }

    /** The result of a job that is not a step. */
    public JobResult(
            int unit,
            String analyzer,
            Outcome outcome,
            boolean cached,
            String worker,
            int attempts,
            long queueMs,
            Usage usage,
            long savedMs,
            @Nullable String miss,
            List<Invocation> commands) {
        this(unit, analyzer, outcome, cached, worker, attempts, queueMs, usage, savedMs, miss, commands, null);
    }

    public JobResult asStep(Step subject) {
        return new JobResult(
                unit, analyzer, outcome, cached, worker, attempts, queueMs, usage, savedMs, miss, commands, subject);
    }

    public boolean isStep() {
        return step != null;
    }

    public static JobResult fromCache(int unit, String analyzer, Outcome outcome, long savedMs) {
        return new JobResult(unit, analyzer, outcome, true, "", 0, 0, Usage.NONE, savedMs, null, List.of());
    }

    /** The same job under another name, with its outcome seen another way. */
    public JobResult as(String name, Outcome seen) {
        return new JobResult(unit, name, seen, cached, worker, attempts, queueMs, usage, savedMs, miss, commands, step);
    }

    public JobResult withOutcome(Outcome other) {
        return as(analyzer, other);
    }

    /** A job that failed without an answer from any worker. */
    public static JobResult notRun(int unit, String analyzer, Failure failure, int attempts) {
        return new JobResult(unit, analyzer, failure, false, "", attempts, 0, Usage.NONE, 0, null, List.of());
    }
}
