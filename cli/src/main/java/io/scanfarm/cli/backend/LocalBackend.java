package io.scanfarm.cli.backend;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.queue.MemoryQueue;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.DiskInputs;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.plan.Planner;
import io.scanfarm.coordinator.schedule.Scan;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.worker.Analyzers;
import io.scanfarm.worker.Discovery;
import io.scanfarm.worker.HostAnalyzers;
import io.scanfarm.worker.JobRunner;
import io.scanfarm.worker.Slots;
import io.scanfarm.worker.Worker;
import io.scanfarm.worker.analyzer.Analyzer;
import io.scanfarm.worker.sandbox.HostSandbox;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Observer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The farm's scheduler and worker in this process, with an in-memory queue and this machine's analyzers. */
public final class LocalBackend implements Backend {
    private static final long TICK_MILLIS = 100;

    private final HostSandbox sandbox;
    private final Analyzers analyzers = new Analyzers();
    private final ResultCache cache;
    private final Optional<Path> descriptions;
    private final int slots;
    private final MemoryQueue queue = new MemoryQueue();
    private final Memo<String, Platform> platform = new Memo<>(1);

    /** Unless {@code remember}, what the analyzers say of themselves is neither read from the cache nor written to it. */
    public LocalBackend(Environment environment, CacheFolder cache, int slots, boolean remember) {
        this.sandbox = new HostSandbox(environment.variables());
        this.cache = new ResultCache(cache);
        this.descriptions = remember ? Optional.of(cache.analyzers()) : Optional.empty();
        this.slots = slots;
    }

    @Override
    public String where() {
        return "on this machine, " + slots + " at a time";
    }

    @Override
    public List<Platform> platforms() {
        return List.of(platform.get(
                "",
                () -> new Discovery(analyzers, sandbox)
                        .platform("host", sandbox.identity(), new HostAnalyzers(descriptions))));
    }

    @Override
    public String explainAbsence(Analyzer analyzer) {
        return analyzer.name() + " is not installed; " + analyzer.installHint();
    }

    @Override
    public void run(Work work, Observer observer) {
        Plan plan = Planner.plan(work.context(), platforms());
        observer.planned(plan);
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        AtomicInteger left = new AtomicInteger(plan.jobCount(work.units()));
        Consumer<List<JobResult>> results = batch -> {
            synchronized (observer) {
                observer.finished(batch);
            }
            left.addAndGet(-batch.size());
        };
        BlobStore blobs = new MemoryBlobStore();
        Scheduler scheduler = new Scheduler(queue, blobs, cache, Clock.systemUTC(), Duration.ofMillis(100));
        DiskInputs inputs = new DiskInputs(work.context().root(), work.digests(), work.snapshot());
        Scan scan = new Scan(
                "local",
                work.context(),
                blobs.putJson(work.context()),
                work.units(),
                plan,
                work.cache(),
                inputs,
                results);
        try {
            scheduler.submit(scan, (unit, analyzer) -> false);
            observer.phaseEnded("cache_lookup");
            if (left.get() > 0) {
                startWorker(scan, blobs, scheduler);
                queue.collect(reports -> {
                    try {
                        scheduler.accept(reports);
                        if (left.get() == 0) {
                            done.complete(true);
                        }
                    } catch (RuntimeException | Error e) {
                        done.completeExceptionally(e);
                    }
                });
                await(done, () -> observer.progress(scheduler.workFraction(scan.id())), observer);
            }
        } finally {
            queue.close();
            cache.flush();
        }
    }

    @Override
    public void close() {
        queue.close();
    }

    private void startWorker(Scan scan, BlobStore blobs, Scheduler scheduler) {
        JobRunner runner = new JobRunner(analyzers, sandbox, platforms().get(0));
        if (scan.cachePolicy().enabled() && !runner.observes()) {
            // Results will be tied to the whole snapshot, whose state must be known from before the first job.
            scan.inputs().stateOfEverything();
        }
        new Worker("local", blobs, Slots.ofThisMachine(slots)).serve(queue, runner, 0);
        scheduler.setSlots(runner.platform().queue(), slots);
    }

    private static void await(CompletableFuture<Boolean> done, Runnable tick, Observer observer) {
        while (!done.copy()
                .exceptionally(error -> true)
                .completeOnTimeout(false, TICK_MILLIS, TimeUnit.MILLISECONDS)
                .join()) {
            if (Thread.currentThread().isInterrupted()) {
                throw Threads.interrupted();
            }
            synchronized (observer) {
                tick.run();
            }
        }
        Threads.await(done);
    }
}
