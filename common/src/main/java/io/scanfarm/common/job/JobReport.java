package io.scanfarm.common.job;

import io.scanfarm.common.digest.Digest;
import org.jspecify.annotations.Nullable;

/**
 * A worker's answer to a job: the blob of its {@link Attempt}, or why the farm could not run it.
 */
public record JobReport(
        String job,
        int attempt,
        String worker,
        @Nullable Digest blob,
        @Nullable String fault) {
    public static JobReport ran(Job job, String worker, Digest blob) {
        return new JobReport(job.id(), job.attempt(), worker, blob, null);
    }

    public static JobReport couldNotRun(Job job, String worker, String fault) {
        return new JobReport(job.id(), job.attempt(), worker, null, fault);
    }
}
