package io.scanfarm.worker;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.queue.JobQueue;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Takes jobs from the queues of its platforms, runs them, and reports. The same on one machine and in a farm. */
public final class Worker {
    private static final int CONTEXTS_KEPT = 16;

    private final String name;
    private final BlobStore blobs;
    private final Slots slots;
    private final Memo<Digest, ScanContext> contexts = new Memo<>(CONTEXTS_KEPT);
    // Guarded by this. A thread is in here exactly while an interrupt means "cancel its job".
    private final Map<Thread, String> running = new HashMap<>();
    private boolean draining;

    public Worker(String name, BlobStore blobs, Slots slots) {
        this.name = name;
        this.blobs = blobs;
        this.slots = slots;
    }

    /**
     * Starts on a platform's queue.
     *
     * @param spare how many jobs to hold beyond the slots, so that none idles while a result travels
     */
    public void serve(JobQueue queue, JobRunner runner, int spare) {
        queue.serve(runner.platform().queue(), slots.count() + spare, job -> handle(job, runner));
    }

    public String name() {
        return name;
    }

    public int slots() {
        return slots.count();
    }

    /** The ids of the jobs that it holds. */
    public synchronized List<String> jobs() {
        return running.values().stream().sorted().toList();
    }

    /** Ends the analyzers of jobs that nobody wants any more. */
    public synchronized void cancel(Collection<String> jobs) {
        running.forEach((thread, job) -> {
            if (jobs.contains(job)) {
                thread.interrupt();
            }
        });
    }

    /** Starts no more jobs, and waits for those that run. */
    public synchronized void drain(Duration limit) {
        draining = true;
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (!running.isEmpty() && System.nanoTime() < deadline) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Optional<JobReport> handle(Job job, JobRunner runner) {
        synchronized (this) {
            running.put(Thread.currentThread(), job.id());
        }
        try {
            ScanContext context = contexts.get(job.context(), () -> blobs.readJson(job.context(), ScanContext.class));
            Optional<Attempt> attempt = slots.run(
                    job.expectedMemoryBytes(),
                    () -> isDraining() ? Optional.empty() : Optional.of(runner.run(job, context)));
            return attempt.map(done -> JobReport.ran(job, name, blobs.putJson(done)));
        } catch (InterruptedException | CancellationException e) {
            return Optional.of(JobReport.couldNotRun(job, name, "it was cancelled"));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return Optional.of(JobReport.couldNotRun(job, name, Errors.describe(e)));
        } finally {
            synchronized (this) {
                running.remove(Thread.currentThread());
                Thread.interrupted();
                notifyAll();
            }
        }
    }

    private synchronized boolean isDraining() {
        return draining;
    }
}
