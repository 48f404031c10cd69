package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.queue.JobQueue;
import io.vertx.core.Handler;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** A queue that only records, so that a test plays the workers. */
final class FakeQueue implements JobQueue {
    final BlockingQueue<Job> waiting = new LinkedBlockingQueue<>();
    final BlockingQueue<Job> urgent = new LinkedBlockingQueue<>();
    final List<Job> buried = new ArrayList<>();
    boolean away;

    @Override
    public void publish(String queue, List<Job> jobs) {
        failIfAway();
        (queue.endsWith(".urgent") ? urgent : waiting).addAll(jobs);
    }

    @Override
    public void serve(String queue, int concurrency, Handler handler) {
        throw new UnsupportedOperationException("the test takes the jobs");
    }

    @Override
    public void collect(Consumer<List<JobReport>> handler) {
        throw new UnsupportedOperationException("the test gives the reports");
    }

    @Override
    public boolean hasWaitingJobs(String queue) {
        failIfAway();
        return !waiting.isEmpty();
    }

    @Override
    public boolean hasWaitingReports() {
        failIfAway();
        return false;
    }

    @Override
    public void bury(Job job) {
        buried.add(job);
    }

    @Override
    public void close() {
        waiting.clear();
    }

    private void failIfAway() {
        if (away) {
            throw new FarmException("the broker is away");
        }
    }
}
