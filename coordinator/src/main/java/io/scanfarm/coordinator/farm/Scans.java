package io.scanfarm.coordinator.farm;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.plan.Planner;
import io.scanfarm.coordinator.schedule.Forecasts;
import io.scanfarm.coordinator.schedule.JobGraph;
import io.scanfarm.coordinator.schedule.Scan;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.ScanStore;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts, resumes and cancels the farm's scans. */
public final class Scans implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Scans.class);
    private static final int CONCURRENT_LOOKUPS = 8;
    private static final int LONGEST_LABEL = 255;

    private final ScanStore store;
    private final Spaces spaces;
    private final Scheduler scheduler;
    private final CacheFolder cache;
    private final FarmMetrics metrics;
    private final Clock clock;
    private final ExecutorService lookups = Threads.pool("lookup", CONCURRENT_LOOKUPS);

    private final List<Object> submissionLocks =
            Stream.generate(Object::new).limit(256).toList();

    /** Whether the farm has enough of a request to plan it. */
    private sealed interface Admission {}

    private record Lacking(List<Digest> blobs) implements Admission {}

    private record Ready(ScanLoader loader, SnapshotSurvey survey) implements Admission {}

    public Scans(
            ScanStore store, Spaces spaces, Scheduler scheduler, CacheFolder cache, FarmMetrics metrics, Clock clock) {
        this.store = store;
        this.spaces = spaces;
        this.scheduler = scheduler;
        this.cache = cache;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** Starts a scan, or says what it still needs. The files themselves are only asked for if a job must run. */
    public Api.ScanReceipt submit(Api.ScanRequest given, Api.Grant caller, List<Platform> platforms) {
        String id = Digest.of(caller.name() + "\0" + given.key()).hex().substring(0, 16);
        // A client whose answer was lost sends its request again, perhaps while the first is still being planned.
        synchronized (submissionLocks.get(Math.floorMod(id.hashCode(), submissionLocks.size()))) {
            return submit(id, given, caller, platforms);
        }
    }

    private Api.ScanReceipt submit(String id, Api.ScanRequest given, Api.Grant caller, List<Platform> platforms) {
        Optional<ScanStore.Stored> known = store.find(id);
        if (known.isPresent()) {
            return new Api.ScanReceipt(id, known.get().submission().plan(), List.of());
        }
        Admission admission = admit(id, labelled(given, caller), caller.project(), platforms);
        if (!(admission instanceof Ready ready)) {
            return new Api.ScanReceipt(null, null, ((Lacking) admission).blobs());
        }
        ScanStore.Stored stored = ready.loader().stored();
        Scan scan = load(ready.loader());
        List<Digest> missing = ready.survey().missingFiles();
        AtomicBoolean started = new AtomicBoolean();
        cache.protect(() -> {
            if (missing.isEmpty() || scheduler.isFullyCached(scan)) {
                int jobs = scan.plan().jobCount(scan.units());
                store.create(stored, caller.name(), jobs, clock.instant());
                metrics.scanSubmitted();
                LOG.atInfo()
                        .addKeyValue("scan", id)
                        .log("Scan {} by {} has {}", id, caller.name(), Words.count(jobs, "job"));
                // Without its files, it must have its results before the cache may let them go.
                Executor where = missing.isEmpty() ? lookups : Runnable::run;
                where.execute(() -> run(id, () -> scan));
                started.set(true);
            }
        });
        return started.get()
                ? new Api.ScanReceipt(id, scan.plan(), List.of())
                : new Api.ScanReceipt(null, null, missing);
    }

    /** What a scan would cost, or what that still takes. It needs the snapshot's folders, and none of its files. */
    public Api.ForecastReceipt forecast(Api.ScanRequest request, Api.Grant caller, Workers workers) {
        Admission admission = admit("forecast", request, caller.project(), workers.platforms());
        if (!(admission instanceof Ready ready)) {
            return new Api.ForecastReceipt(null, ((Lacking) admission).blobs());
        }
        Scan scan = ready.loader().load(results -> {});
        Set<String> queues =
                scan.plan().routes().stream().map(Plan.Route::queue).collect(Collectors.toSet());
        int slots = workers.alive().stream()
                .filter(worker -> worker.queues().stream().anyMatch(queues::contains))
                .mapToInt(Api.Heartbeat::slots)
                .sum();
        return new Api.ForecastReceipt(Forecasts.of(scan, new ResultCache(cache), slots), List.of());
    }

    private Admission admit(String id, Api.ScanRequest request, String space, List<Platform> platforms) {
        List<Digest> absent = request.blobs().stream()
                .filter(digest -> !spaces.blobs(space).has(digest))
                .toList();
        if (!absent.isEmpty()) {
            return new Lacking(absent);
        }
        ScanContext context = spaces.readJson(space, request.context(), ScanContext.class);
        SnapshotSurvey survey = ScanLoader.survey(spaces, space, context);
        if (!survey.missingTrees().isEmpty()) {
            return new Lacking(survey.missingTrees());
        }
        if (platforms.isEmpty()) {
            throw new FarmException("the farm has no workers at the moment");
        }
        ScanStore.Stored stored =
                new ScanStore.Stored(new Api.Submission(id, request, Planner.plan(context, platforms)), space);
        return new Ready(new ScanLoader(spaces, stored, context), survey);
    }

    /** Gives the scheduler the scans that were running when the coordinator last stopped. */
    public void resume(List<ScanStore.Stored> running) {
        for (ScanStore.Stored stored : running) {
            LOG.atInfo()
                    .addKeyValue("scan", stored.submission().id())
                    .log("Resuming scan {}", stored.submission().id());
            run(stored.submission().id(), () -> load(ScanLoader.of(spaces, stored)));
        }
    }

    public Optional<Api.ScanStatus> status(String id) {
        return store.status(id, scheduler::workFraction);
    }

    public List<Api.ScanStatus> list(ScanStore.Filter filter) {
        return store.list(filter, scheduler::workFraction);
    }

    public ScanStore.Page results(String id, long after) {
        return store.results(id, after);
    }

    public Optional<Api.Submission> submission(String id) {
        return store.find(id).map(ScanStore.Stored::submission);
    }

    public void cancel(String id) {
        store.end(id, Api.ScanState.CANCELLED, null, clock.instant());
        scheduler.cancel(id);
    }

    /** Notes that a worker holds these jobs, and returns those among them whose scan has ended. */
    public List<String> heldByWorker(List<String> jobs) {
        scheduler.renew(jobs);
        Map<String, Boolean> running = new HashMap<>();
        return jobs.stream()
                .filter(job -> !running.computeIfAbsent(Job.scanOf(job), this::isRunning))
                .toList();
    }

    @Override
    public void close() {
        lookups.shutdownNow();
    }

    /** A token that is limited to a project files its scans there, whatever the client calls the project. */
    private static Api.ScanRequest labelled(Api.ScanRequest request, Api.Grant caller) {
        Api.ScanLabels labels =
                caller.project().isEmpty() ? request.labels() : request.labels().withProject(caller.project());
        if (Stream.of(labels.project(), labels.branch(), labels.commit())
                .anyMatch(label -> label.length() > LONGEST_LABEL)) {
            throw new InputException(
                    "a scan's project, branch and commit may each have at most " + LONGEST_LABEL + " characters.");
        }
        return new Api.ScanRequest(
                request.key(), request.context(), request.units(), request.attachments(), request.cache(), labels);
    }

    private boolean isRunning(String id) {
        return status(id)
                .filter(status -> status.state() == Api.ScanState.RUNNING)
                .isPresent();
    }

    private Scan load(ScanLoader loader) {
        String id = loader.stored().submission().id();
        // Filled before any result can come.
        Map<Integer, String> targets = new HashMap<>();
        Scan scan = loader.load(results -> store.complete(id, results, clock.instant()).stream()
                .filter(result -> !result.isStep())
                .forEach(result -> metrics.jobFinished(result, targets.getOrDefault(result.unit(), ""))));
        Map<Integer, String> ofToolchains = new HashMap<>();
        scan.units()
                .forEach(unit -> targets.put(
                        unit.id(),
                        ofToolchains.computeIfAbsent(
                                unit.toolchain(), unused -> scan.context().targetOf(unit))));
        return scan;
    }

    private void run(String id, Supplier<Scan> scan) {
        try {
            Set<ScanStore.JobName> done = store.finishedJobs(id);
            Scan loaded = scan.get();
            List<JobGraph.Node> nodes = loaded.graph().nodes();
            List<ScanStore.JobName> needed = nodes.stream()
                    .flatMap(node -> node.needs().stream())
                    .distinct()
                    .map(index -> new ScanStore.JobName(
                            nodes.get(index).unit().id(),
                            nodes.get(index).spec().name()))
                    .filter(done::contains)
                    .toList();
            scheduler.submit(
                    loaded,
                    (unit, name) -> done.contains(new ScanStore.JobName(unit, name)),
                    store.resultsOf(id, needed));
            if (!isRunning(id)) {
                // It may have been cancelled before the scheduler knew of it.
                scheduler.cancel(id);
            }
        } catch (RuntimeException e) {
            if (!lookups.isShutdown()) {
                LOG.atError().addKeyValue("scan", id).setCause(e).log("Scan {} failed", id);
                store.end(id, Api.ScanState.FAILED, Errors.describe(e), clock.instant());
            }
        }
    }
}
