package io.scanfarm.worker;

import io.scanfarm.common.Internal;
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
import io.scanfarm.worker.sandbox.Sandbox;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Takes jobs from the queues of its platforms, runs them, and reports. The same on one machine and in a farm. */
public final class Worker {
    private static final int CONTEXTS_KEPT = 16;

    private final String name;
    private final BlobStore blobs;
    private final Slots slots;
    private final JobWatcher watcher;
    private final Health health = new Health();
    /** When each job that runs got its slot, by {@link System#nanoTime}. */
    private final Map<String, Long> running = new ConcurrentHashMap<>();

    private final Memo<Digest, ScanContext> contexts = new Memo<>(CONTEXTS_KEPT);
    // Guarded by this. A thread is in here exactly while an interrupt means "give up its job".
    private final Map<String, Thread> held = new LinkedHashMap<>();
    private volatile boolean draining;
    private volatile Function<String, BlobStore> outputsOfScan;

    public Worker(String name, BlobStore blobs, Slots slots) {
        this(name, blobs, slots, JobWatcher.NONE);
    }

    public Worker(String name, BlobStore blobs, Slots slots, JobWatcher watcher) {
        this.watcher = watcher;
        this.name = name;
        this.blobs = blobs;
        this.slots = slots;
        this.outputsOfScan = scan -> blobs;
    }

    /** From now on, what jobs make for each other goes by way of these copies. */
    @Internal
    public void keep(KeptOutputs outputs) {
        outputsOfScan = outputs::forScan;
    }

    /**
     * Starts on a platform's queue.
     *
     * @param spare how many jobs to hold beyond the slots, so that none idles while a result travels
     */
    public void serve(JobQueue queue, JobRunner runner, int spare) {
        queue.serve(runner.platform().queue(), slots.count() + spare, handler(runner, false));
    }

    /** Starts on the queue of a platform's jobs that pass those which wait for a slot. */
    @Internal
    public void serveUrgent(JobQueue queue, JobRunner runner) {
        queue.serve(JobQueue.urgentBeside(runner.platform().queue()), slots.count(), handler(runner, true));
    }

    private JobQueue.Handler handler(JobRunner runner, boolean urgent) {
        return new JobQueue.Handler() {
            @Override
            public Optional<JobReport> handle(Job job, boolean redelivered) {
                if (redelivered) {
                    return Optional.of(JobReport.notRun(job, name, JobReport.Kind.REDELIVERED));
                }
                return job.avoid().contains(name)
                        ? Optional.of(JobReport.notRun(job, name, JobReport.Kind.RETURNED))
                        : hold(job, runner, urgent);
            }

            @Override
            public boolean isReady() {
                return takesJobsFor(runner);
            }
        };
    }

    public String name() {
        return name;
    }

    /** None while it takes no jobs. */
    public int slots() {
        return health.takesJobs() && !draining ? slots.count() : 0;
    }

    int allSlots() {
        return slots.count();
    }

    public int busySlots() {
        return slots.busy();
    }

    public boolean sandboxWorks() {
        return !health.problem().contains(Sandbox.NO_ANSWER);
    }

    /** Why it takes no jobs, while it takes none. */
    @Internal
    public Optional<String> whyIdle() {
        return Stream.of(draining ? "it is finishing its jobs, and then stops" : "", health.pause(), health.problem())
                .filter(reason -> !reason.isEmpty() && slots() == 0)
                .findFirst();
    }

    /** Whether something is wrong with its Docker, its disk or one of its images. */
    @Internal
    public boolean isUnwell() {
        return !health.problem().isEmpty();
    }

    Health health() {
        return health;
    }

    boolean isStopping() {
        return draining;
    }

    /** The ids of the jobs that it holds. Those that run come first. */
    public synchronized List<String> jobs() {
        Set<String> first = Set.copyOf(running.keySet());
        return held.keySet().stream()
                .sorted(Comparator.comparing(job -> !first.contains(job)))
                .toList();
    }

    /** The id of the job that has run longest, and its milliseconds so far. */
    @Internal
    public Optional<Map.Entry<String, Long>> longestJob() {
        return running.entrySet().stream()
                .map(job -> Map.entry(job.getKey(), TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - job.getValue())))
                .max(Map.Entry.comparingByValue());
    }

    /** Ends the analyzers of jobs that nobody wants any more. */
    public synchronized void cancel(Collection<String> jobs) {
        jobs.stream().map(held::get).filter(Objects::nonNull).forEach(Thread::interrupt);
    }

    /** While its sandbox is broken, a worker takes no jobs: it would fail them faster than others can run them. */
    public void setSandboxWorks(boolean works) {
        health.setAllBroken(!works);
    }

    /** Starts no more jobs, and waits for those that run. What is unfinished at the limit is given back. */
    public synchronized void drain(Duration limit) {
        draining = true;
        awaitIdle(limit);
        cancel(jobs());
        awaitIdle(Duration.ofSeconds(5));
    }

    private boolean takesJobsFor(JobRunner runner) {
        return health.takesJobsFor(runner) && !draining;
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
    private Optional<JobReport> hold(Job job, JobRunner runner, boolean urgent) {
        synchronized (this) {
            if (held.putIfAbsent(job.id(), Thread.currentThread()) != null) {
                return Optional.empty();
            }
        }
        try {
            watcher.taken(job);
            JobReport report = report(job, runner, urgent);
            watcher.reported(job, report);
            return Optional.of(report);
        } finally {
            watcher.released(job);
            synchronized (this) {
                held.remove(job.id());
                running.remove(job.id());
                Thread.interrupted();
                notifyAll();
            }
        }
    }

    private JobReport report(Job job, JobRunner runner, boolean urgent) {
        try {
            ScanContext context = contexts.get(job.context(), () -> blobs.readJson(job.context(), ScanContext.class));
            Attempt attempt = run(job, context, runner, urgent);
            JobReport report =
                    JobReport.ran(job, name, encode(job.compactReport() ? attempt.packed() : attempt), blobs);
            watcher.ran(job, context, attempt);
            return report.after(attempt.usage().runMs());
        } catch (InterruptedException | CancellationException e) {
            return JobReport.notRun(job, name, JobReport.Kind.RETURNED).after(millisInSlot(job));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // A cancel that interrupts a download also ends here.
            long runMs = millisInSlot(job);
            return health.explainsFaultOf(runner)
                    ? JobReport.notRun(job, name, JobReport.Kind.RETURNED)
                    : JobReport.couldNotRun(job, name, Errors.describe(e)).after(runMs);
        }
    }

    private Attempt run(Job job, ScanContext context, JobRunner runner, boolean urgent) throws InterruptedException {
        BlobStore outputs = outputsOfScan.apply(Job.scanOf(job.id()));
        Attempt attempt = slots.run(
                job.expectedMemoryBytes(), urgent, () -> start(job, runner, () -> runner.run(job, context, outputs)));
        if (attempt.outcome() instanceof Failure failure && failure.kind() == Failure.Kind.MEMORY) {
            // Only this failure can end otherwise: a crash or a hang would repeat.
            return slots.runAlone(() -> start(job, runner, () -> runner.runWithMoreMemory(job, context, outputs)));
        }
        return attempt;
    }

    private Attempt start(Job job, JobRunner runner, Supplier<Attempt> work) {
        if (!takesJobsFor(runner)) {
            throw new CancellationException("the worker takes no jobs");
        }
        running.putIfAbsent(job.id(), System.nanoTime());
        return work.get();
    }

    /** Rounded up, since 0 stands for a job that never started. */
    private long millisInSlot(Job job) {
        Long since = running.get(job.id());
        return since == null ? 0 : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - since) + 1;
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
