package io.scanfarm.common.queue;

import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Carries jobs to workers and their reports back. Everything arrives at least once, in no promised order. */
public interface JobQueue extends AutoCloseable {
    /** Returns when the jobs are safe in the queue of that name. */
    void publish(String queue, List<Job> jobs);

    /**
     * Runs a queue's jobs, at most {@code concurrency} at a time. A job leaves the queue only when its report
     * is safe; a handler that gives none hands the job back.
     */
    void serve(String queue, int concurrency, Function<Job, Optional<JobReport>> handler);

    /** Hands over reports in batches, one batch at a time. They leave the queue when the handler returns. */
    void collect(Consumer<List<JobReport>> handler);

    /** Keeps a job that the farm gave up on, for an operator to look at. */
    void bury(Job job);

    @Override
    void close();
}
