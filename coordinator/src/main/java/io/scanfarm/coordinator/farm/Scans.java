package io.scanfarm.coordinator.farm;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.Inputs;
import io.scanfarm.coordinator.cache.SnapshotInputs;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.plan.Planner;
import io.scanfarm.coordinator.schedule.Scan;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.ScanStore;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts, resumes and cancels the farm's scans. */
public final class Scans implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Scans.class);
    private static final int CONCURRENT_LOOKUPS = 4;

    private final ScanStore store;
    private final FileBlobStore blobs;
    private final SnapshotTrees trees;
    private final Scheduler scheduler;
    private final CacheFolder cache;
    private final FarmMetrics metrics;
    private final Clock clock;
    private final ExecutorService lookups = Threads.pool("lookup", CONCURRENT_LOOKUPS);

    public Scans(
            ScanStore store,
            FileBlobStore blobs,
            Scheduler scheduler,
            CacheFolder cache,
            FarmMetrics metrics,
            Clock clock) {
        this.store = store;
        this.blobs = blobs;
        this.trees = new SnapshotTrees(blobs::read);
        this.scheduler = scheduler;
        this.cache = cache;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** Starts a scan, or says what it still needs. The files themselves are only asked for if a job must run. */
    public Api.ScanReceipt submit(Api.ScanRequest request, List<Platform> platforms) {
        List<Digest> absent = Stream.concat(Stream.of(request.context()), request.units().stream())
                .filter(digest -> !blobs.has(digest))
                .toList();
        if (!absent.isEmpty()) {
            return new Api.ScanReceipt(null, null, absent);
        }
        ScanContext context = blobs.readJson(request.context(), ScanContext.class);
        MissingBlobs missing = MissingBlobs.of(snapshotOf(context), blobs, trees);
        if (!missing.trees().isEmpty()) {
            return new Api.ScanReceipt(null, null, List.copyOf(missing.trees()));
        }
        ScanStore.Submission submission =
                new ScanStore.Submission(UUID.randomUUID().toString(), request, Planner.plan(context, platforms));
        Scan scan = load(submission, context);
        AtomicBoolean started = new AtomicBoolean();
        cache.protect(() -> {
            if (missing.files().isEmpty() || scheduler.isFullyCached(scan)) {
                int jobs = scan.plan().jobCount(scan.units());
                store.create(submission, jobs, clock.instant());
                metrics.scanSubmitted();
                LOG.info("Scan {} has {}", scan.id(), Words.count(jobs, "job"));
                // Without its files, it must have its results before the cache may let them go.
                Executor where = missing.files().isEmpty() ? lookups : Runnable::run;
                where.execute(() -> run(scan.id(), () -> scan));
                started.set(true);
            }
        });
        return started.get()
                ? new Api.ScanReceipt(scan.id(), scan.plan(), List.of())
                : new Api.ScanReceipt(null, null, List.copyOf(missing.files()));
    }

    /** Goes on with the scans that were running when the coordinator last stopped. */
    public void resume() {
        for (ScanStore.Submission submission : store.running()) {
            LOG.info("Resuming scan {}", submission.id());
            lookups.execute(() -> run(
                    submission.id(),
                    () -> load(submission, blobs.readJson(submission.request().context(), ScanContext.class))));
        }
    }

    public Optional<Api.ScanStatus> status(String id) {
        return store.status(id, scheduler.workFraction(id));
    }

    public Optional<Api.ResultPage> results(String id, long after) {
        return status(id).map(status -> store.results(status, after));
    }

    public Optional<Api.ScanStatus> cancel(String id) {
        store.end(id, Api.ScanState.CANCELLED, null, clock.instant());
        scheduler.cancel(id);
        return status(id);
    }

    /** Those among a worker's jobs whose scan has ended. */
    public List<String> unwanted(List<String> jobs) {
        Map<String, Boolean> running = new HashMap<>();
        return jobs.stream()
                .filter(job -> !running.computeIfAbsent(Job.scanOf(job), this::isRunning))
                .toList();
    }

    @Override
    public void close() {
        lookups.shutdownNow();
    }

    private boolean isRunning(String id) {
        return status(id)
                .filter(status -> status.state() == Api.ScanState.RUNNING)
                .isPresent();
    }

    private void run(String id, Supplier<Scan> scan) {
        try {
            Set<ScanStore.JobName> done = store.finishedJobs(id);
            scheduler.submit(scan.get(), (unit, analyzer) -> done.contains(new ScanStore.JobName(unit, analyzer)));
            if (!isRunning(id)) {
                // It may have been cancelled before the scheduler knew of it.
                scheduler.cancel(id);
            }
        } catch (RuntimeException e) {
            if (!lookups.isShutdown()) {
                LOG.error("Scan {} failed", id, e);
                store.end(id, Api.ScanState.FAILED, Errors.describe(e), clock.instant());
            }
        }
    }

    private Scan load(ScanStore.Submission submission, ScanContext context) {
        List<Unit> units = new ArrayList<>();
        Map<Flag, Flag> shared = new HashMap<>();
        Set<Integer> ids = new HashSet<>();
        for (Digest chunk : submission.request().units()) {
            for (Unit unit : blobs.readJson(chunk, Api.UnitChunk.class).units()) {
                if (!ids.add(unit.id())
                        || unit.toolchain() < 0
                        || unit.toolchain() >= context.toolchains().size()) {
                    throw new InputException(
                            "unit " + unit.id() + " is in the scan twice, or names a toolchain that is not");
                }
                CompileCommand command = unit.command();
                List<Flag> flags = command.flags().stream()
                        .map(flag -> shared.computeIfAbsent(flag, first -> first))
                        .toList();
                units.add(new Unit(
                        unit.id(),
                        new CompileCommand(
                                command.directory(), command.file(), command.compiler(), command.language(), flags),
                        unit.toolchain(),
                        unit.sourceBytes()));
            }
        }
        Inputs inputs = new SnapshotInputs(context.root(), snapshotOf(context), trees);
        return new Scan(
                submission.id(),
                context,
                submission.request().context(),
                units,
                submission.plan(),
                submission.request().cache(),
                inputs,
                results -> store.complete(submission.id(), results, clock.instant())
                        .forEach(metrics::jobFinished));
    }

    private static Snapshot snapshotOf(ScanContext context) {
        Snapshot snapshot = context.snapshot();
        if (snapshot == null) {
            throw new InputException("a scan on the farm needs a snapshot of its inputs");
        }
        return snapshot;
    }
}
