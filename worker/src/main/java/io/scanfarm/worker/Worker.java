package io.scanfarm.worker;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.Reads;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.common.text.Words;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Takes jobs from the queues of its platforms, runs them, and reports. The same on one machine and in a farm. */
public final class Worker {
    private static final int CONTEXTS_KEPT = 16;

    private final String name;
    private final BlobStore blobs;
    private final Slots slots;
    private final JobWatcher watcher;
    private final Memo<Digest, ScanContext> contexts = new Memo<>(CONTEXTS_KEPT);
    // Guarded by this. A thread is in here exactly while an interrupt means "give up its job".
    private final Map<String, Thread> held = new LinkedHashMap<>();
    private volatile boolean draining;
    private volatile boolean sandboxWorks = true;
    private volatile boolean sandboxIsWatched;

    public Worker(String name, BlobStore blobs, Slots slots) {
        this(name, blobs, slots, JobWatcher.NONE);
    }

    public Worker(String name, BlobStore blobs, Slots slots, JobWatcher watcher) {
        this.watcher = watcher;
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
        queue.serve(runner.platform().queue(), slots.count() + spare, new JobQueue.Handler() {
            @Override
            public Optional<JobReport> handle(Job job, boolean redelivered) {
                return redelivered
                        ? Optional.of(JobReport.notRun(job, name, JobReport.Kind.REDELIVERED))
                        : hold(job, runner);
            }

            @Override
            public boolean isReady() {
                return takesJobs();
            }
        });
    }

    public String name() {
        return name;
    }

    /** None while it takes no jobs. */
    public int slots() {
        return takesJobs() ? slots.count() : 0;
    }

    public int busySlots() {
        return slots.busy();
    }

    public boolean sandboxWorks() {
        return sandboxWorks;
    }

    /** The ids of the jobs that it holds, in the order in which they get their slots. */
    public synchronized List<String> jobs() {
        return List.copyOf(held.keySet());
    }

    /** Ends the analyzers of jobs that nobody wants any more. */
    public synchronized void cancel(Collection<String> jobs) {
        jobs.stream().map(held::get).filter(Objects::nonNull).forEach(Thread::interrupt);
    }

    /** While its sandbox is broken, a worker takes no jobs: it would fail them faster than others can run them. */
    public void setSandboxWorks(boolean works) {
        sandboxIsWatched = true;
        sandboxWorks = works;
    }

    /** Starts no more jobs, and waits for those that run. What is unfinished at the limit is given back. */
    public synchronized void drain(Duration limit) {
        draining = true;
        awaitIdle(limit);
        cancel(jobs());
        awaitIdle(Duration.ofSeconds(5));
    }

    private boolean takesJobs() {
        return sandboxWorks && !draining;
    }

    private synchronized void awaitIdle(Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (!held.isEmpty() && System.nanoTime() < deadline) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Nothing for a second message of a job that it holds: the first one's report answers both. */
    private Optional<JobReport> hold(Job job, JobRunner runner) {
        synchronized (this) {
            if (held.putIfAbsent(job.id(), Thread.currentThread()) != null) {
                return Optional.empty();
            }
        }
        try {
            watcher.taken(job);
            JobReport report = report(job, runner);
            watcher.reported(job, report);
            return Optional.of(report);
        } finally {
            watcher.released(job);
            synchronized (this) {
                held.remove(job.id());
                Thread.interrupted();
                notifyAll();
            }
        }
    }

    private JobReport report(Job job, JobRunner runner) {
        try {
            ScanContext context = contexts.get(job.context(), () -> blobs.readJson(job.context(), ScanContext.class));
            Attempt attempt = run(job, context, runner);
            Digest result = blobs.put(encode(attempt));
            watcher.ran(job, context, attempt);
            return JobReport.ran(job, name, result);
        } catch (InterruptedException | CancellationException e) {
            return JobReport.notRun(job, name, JobReport.Kind.RETURNED);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // Its Docker going away is not a sign that anything is wrong with the job. On one machine, though, nobody
            // would see it come back, and no other worker could take over.
            sandboxWorks = !sandboxIsWatched || runner.sandboxWorks();
            return sandboxWorks
                    ? JobReport.couldNotRun(job, name, Errors.describe(e))
                    : JobReport.notRun(job, name, JobReport.Kind.RETURNED);
        }
    }

    private Attempt run(Job job, ScanContext context, JobRunner runner) throws InterruptedException {
        Attempt attempt =
                slots.run(job.expectedMemoryBytes(), () -> unlessLeaving(() -> runner.run(job, context, blobs)));
        if (attempt.outcome() instanceof Failure failure && failure.kind() == Failure.Kind.MEMORY) {
            // Only this failure can end otherwise: a crash or a hang would repeat.
            return slots.runAlone(() -> unlessLeaving(() -> runner.runWithMoreMemory(job, context, blobs)));
        }
        return attempt;
    }

    private Attempt unlessLeaving(Supplier<Attempt> work) {
        if (!takesJobs()) {
            throw new CancellationException("the worker takes no jobs");
        }
        return work.get();
    }

    private static byte[] encode(Attempt attempt) {
        byte[] json = Json.write(attempt);
        if (json.length <= Limits.RESULT_BYTES) {
            return json;
        }
        Failure failure = Failure.of(
                Failure.Kind.INPUT,
                "its result is larger than " + Words.bytes(Limits.RESULT_BYTES) + "; enable fewer checkers");
        return Json.write(new Attempt(
                failure,
                new Reads(Reads.Coverage.UNSTABLE, new TreeMap<>(), false),
                attempt.startedAt(),
                attempt.usage(),
                List.of()));
    }
}
