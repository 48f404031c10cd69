package io.scanfarm.common.queue;

import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** The queue of a run on one machine. */
public final class MemoryQueue implements JobQueue {
    private final Map<String, BlockingQueue<Job>> jobs = new ConcurrentHashMap<>();
    private final BlockingQueue<JobReport> reports = new LinkedBlockingQueue<>();
    private final Threads threads = new Threads();

    @Override
    public void publish(String queue, List<Job> published) {
        queue(queue).addAll(published);
    }

    @Override
    public void serve(String queue, int concurrency, Handler handler) {
        for (int i = 0; i < concurrency; i++) {
            threads.repeat("job", () -> {
                handler.handle(queue(queue).take(), false).ifPresent(reports::add);
            });
        }
    }

    @Override
    public void collect(Consumer<List<JobReport>> handler) {
        threads.repeat("reports", () -> {
            List<JobReport> batch = new ArrayList<>(List.of(reports.take()));
            reports.drainTo(batch);
            handler.accept(batch);
        });
    }

    @Override
    public boolean hasWaitingJobs(String queue) {
        return !queue(queue).isEmpty();
    }

    @Override
    public boolean hasWaitingReports() {
        return !reports.isEmpty();
    }

    @Override
    public void bury(Job job) {
        // On one machine the operator is the user, who sees the failure in the report.
    }

    @Override
    public void close() {
        threads.close();
    }

    private BlockingQueue<Job> queue(String name) {
        return jobs.computeIfAbsent(name, unused -> new LinkedBlockingQueue<>());
    }
}
