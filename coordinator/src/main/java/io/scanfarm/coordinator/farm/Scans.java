package io.scanfarm.coordinator.farm;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.access.Access;
import io.scanfarm.coordinator.access.Caller;
import io.scanfarm.coordinator.access.Permit;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.plan.Planner;
import io.scanfarm.coordinator.schedule.Forecasts;
import io.scanfarm.coordinator.schedule.Scan;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.ScanStore;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts, resumes and cancels the farm's scans. */
public final class Scans implements AutoCloseable {
    static final int LONGEST_LABEL = 255;
    private static final Logger LOG = LoggerFactory.getLogger(Scans.class);
    private static final int CONCURRENT_SURVEYS = 2;

    /** With fewer missing files than one for so many jobs, sending them is quicker than finding out whether any job must run. */
    private static final int LOOKUPS_PER_FILE = 50;

    private final ScanStore store;
    private final Spaces spaces;
    private final Scheduler scheduler;
    private final CacheFolder cache;
    private final FarmMetrics metrics;
    private final Clock clock;
    private final Storage storage;
    private final ScanMemory memory;
    private final ScanRuns runs;
    private final Semaphore surveys = new Semaphore(CONCURRENT_SURVEYS, true);
    private final List<Object> submissionLocks =
            Stream.generate(Object::new).limit(256).toList();
    private volatile Map<String, Api.Waiting> obstacles = Map.of();

    /** Whether the farm has enough of a request to plan it. */
    private sealed interface Admission {}

    private record Lacking(List<Digest> blobs) implements Admission {}

    private record Ready(ScanLoader loader, SnapshotSurvey survey, ScanSize size) implements Admission {}

    /** With no quotas, and no limit on memory. */
    public Scans(
            ScanStore store, Spaces spaces, Scheduler scheduler, CacheFolder cache, FarmMetrics metrics, Clock clock) {
        this(store, spaces, scheduler, cache, metrics, clock, new Storage(store, spaces, project -> 0), Long.MAX_VALUE);
    }

    /** The scans that run take at most {@code heapBytes}. {@link #startWaiting} must be called now and then. */
    @Internal
    public Scans(
            ScanStore store,
            Spaces spaces,
            Scheduler scheduler,
            CacheFolder cache,
            FarmMetrics metrics,
            Clock clock,
            Storage storage,
            long heapBytes) {
        this.store = store;
        this.spaces = spaces;
        this.scheduler = scheduler;
        this.cache = cache;
        this.metrics = metrics;
        this.clock = clock;
        this.storage = storage;
        this.memory = new ScanMemory(heapBytes, scheduler::has);
        this.runs = new ScanRuns(store, spaces, scheduler, metrics, memory, clock);
    }

    @Internal
    public Storage storage() {
        return storage;
    }

    /** As the other form, for a token. One that is limited to a project files its scans there. */
    public Api.ScanReceipt submit(Api.ScanRequest given, Api.Grant caller, List<Platform> platforms) {
        return submit(given, Access.toSubmit(caller, given.labels()), platforms);
    }

    /** Starts a scan in the permit's project, or says what it still needs. Unless a job may have to run, or few are missing, it only asks for the files that the report reads. */
    @Internal
    public Api.ScanReceipt submit(Api.ScanRequest given, Permit permit, List<Platform> platforms) {
        Api.Grant caller = permit.grant();
        String id =
                Digest.of(permit.caller().identity() + "\0" + given.key()).hex().substring(0, 16);
        // A client whose answer was lost sends its request again, perhaps while the first is still being planned.
        synchronized (submissionLocks.get(Math.floorMod(id.hashCode(), submissionLocks.size()))) {
            Optional<ScanStore.Stored> known = store.find(id);
            if (known.isPresent()) {
                return new Api.ScanReceipt(id, known.get().submission().plan(), List.of());
            }
            if (store.ledger().hasHad(id)) {
                throw new InputException("the scan with this key has been deleted. Give each scan a new key.");
            }
            Api.ScanRequest request = labelled(given, permit.project());
            storage.requireRoom(caller, request.labels().project(), 0);
            storage.keepingBlobs().lock();
            try {
                Admission admission = admit(id, request, caller.project(), platforms);
                return admission instanceof Ready ready
                        ? accept(ready, permit.caller())
                        : new Api.ScanReceipt(null, null, ((Lacking) admission).blobs());
            } finally {
                storage.keepingBlobs().unlock();
            }
        }
    }

    private Api.ScanReceipt accept(Ready ready, Caller caller) {
        Api.Submission submission = ready.loader().stored().submission();
        String id = submission.id();
        Api.Priority priority = submission.request().labels().priority();
        List<Digest> missing = ready.survey().missingFiles();
        if (!missing.isEmpty() && missing.size() < ready.size().jobs() / LOOKUPS_PER_FILE) {
            return new Api.ScanReceipt(null, null, missing);
        }
        List<Digest> wanted = new ArrayList<>(missing);
        AtomicBoolean stored = new AtomicBoolean();
        if (runs.takeMemory(id, ready.size().heapBytes(), priority)) {
            try {
                Scan scan = runs.load(ready.loader());
                cache.protect(() -> {
                    if (!missing.isEmpty()) {
                        scheduler.filesOfCachedFindings(scan).ifPresent(files -> {
                            wanted.clear();
                            wanted.addAll(ready.loader().missingForReport(files));
                        });
                    }
                    if (wanted.isEmpty()) {
                        create(ready, caller);
                        stored.set(true);
                        // Without its files, it must have its results before the cache may let them go.
                        runs.start(scan, !missing.isEmpty());
                    }
                });
            } finally {
                if (!stored.get()) {
                    memory.loaded(id);
                }
            }
        } else if (missing.isEmpty()) {
            create(ready, caller);
            stored.set(true);
            runs.await(id, ready.size().heapBytes(), priority);
        }
        return stored.get()
                ? new Api.ScanReceipt(id, submission.plan(), List.of())
                : new Api.ScanReceipt(null, null, wanted);
    }

    private void create(Ready ready, Caller caller) {
        ScanStore.Stored stored = ready.loader().stored();
        String id = stored.submission().id();
        runs.store(id, () -> {
            store.create(stored, caller.name(), caller.identity(), ready.size().jobs(), clock.instant());
            storage.claimFor(
                    id,
                    Stream.concat(
                            stored.submission().request().blobs().stream(),
                            ready.survey().allBlobs()));
        });
        metrics.scanSubmitted();
        LOG.atInfo()
                .addKeyValue("scan", id)
                .log(
                        "Scan {} by {} has {}",
                        id,
                        caller.name(),
                        Words.count(ready.size().jobs(), "job"));
    }

    /** What a scan would cost, or what that still takes. It needs the snapshot's folders, and none of its files. */
    public Api.ForecastReceipt forecast(Api.ScanRequest request, Api.Grant caller, Workers workers) {
        String id = UUID.randomUUID().toString();
        Admission admission = admit(id, request, caller.project(), workers.platforms());
        if (!(admission instanceof Ready ready)) {
            return new Api.ForecastReceipt(null, ((Lacking) admission).blobs());
        }
        if (!memory.take(id, ready.size().heapBytes(), Api.Priority.HIGH)) {
            throw new FarmException(
                    "the coordinator's memory is taken by running scans. Ask again when one has ended.");
        }
        try {
            Scan scan = ready.loader().load(results -> {});
            Set<String> queues =
                    scan.plan().routes().stream().map(Plan.Route::queue).collect(Collectors.toSet());
            int slots = workers.alive().stream()
                    .filter(worker -> worker.queues().stream().anyMatch(queues::contains))
                    .mapToInt(Api.Heartbeat::slots)
                    .sum();
            return new Api.ForecastReceipt(Forecasts.of(scan, new ResultCache(cache), slots), List.of());
        } finally {
            memory.loaded(id);
        }
    }

    private Admission admit(String id, Api.ScanRequest request, String space, List<Platform> platforms) {
        List<Digest> absent = spaces.of(space).missing(request.blobs());
        if (!absent.isEmpty()) {
            return new Lacking(absent);
        }
        // Until its size is known, a scan has no share of the memory.
        surveys.acquireUninterruptibly();
        try {
            ScanContext context = spaces.readJson(space, request.context(), ScanContext.class);
            SnapshotSurvey survey = ScanLoader.survey(spaces, space, context);
            if (!survey.missingTrees().isEmpty()) {
                return new Lacking(survey.missingTrees());
            }
            if (platforms.isEmpty()) {
                throw new FarmException("the farm has no workers at the moment");
            }
            ScanLoader loader = new ScanLoader(
                    spaces,
                    new ScanStore.Stored(new Api.Submission(id, request, Planner.plan(context, platforms)), space),
                    context);
            ScanSize size = loader.size(survey);
            memory.requireFitsAlone(size);
            return new Ready(loader, survey, size);
        } finally {
            surveys.release();
        }
    }

    /** Before any scan is submitted or resumed. It sets aside one that has run the coordinator out of memory twice. */
    @Internal
    public void afterRestart(boolean ranOutOfMemory) {
        runs.afterRestart(ranOutOfMemory);
    }

    /** Gives the scheduler the scans that were running when the coordinator last stopped. */
    public void resume(List<ScanStore.Stored> running) {
        running.forEach(runs::resume);
    }

    /** Starts the scans that have waited for memory, as far as there is some now. */
    @Internal
    public void startWaiting() {
        runs.startWaiting();
    }

    public Optional<Api.ScanStatus> status(String id) {
        return store.status(id, scheduler::workFraction).map(this::explained);
    }

    /** The identity of its submitter. */
    @Internal
    public Optional<String> ownerOf(String id) {
        return store.ownerOf(id);
    }

    public List<Api.ScanStatus> list(ScanStore.Filter filter) {
        return store.list(filter, scheduler::workFraction).stream()
                .map(this::explained)
                .toList();
    }

    public ScanStore.Page results(String id, long after) {
        return store.results(id, after);
    }

    public Optional<Api.Submission> submission(String id) {
        return store.find(id).map(ScanStore.Stored::submission);
    }

    public void cancel(String id) {
        end(id, Api.ScanState.CANCELLED, null);
    }

    /** Notes that a worker holds these jobs, and returns those among them whose scan has ended. */
    public List<String> heldByWorker(List<String> jobs) {
        scheduler.renew(jobs);
        Map<String, Boolean> running = new HashMap<>();
        return jobs.stream()
                .filter(job -> !running.computeIfAbsent(Job.scanOf(job), runs::isRunning))
                .toList();
    }

    @Override
    public void close() {
        runs.close();
    }

    void end(String id, Api.ScanState state, @Nullable String error) {
        store.end(id, state, error, clock.instant());
        memory.leave(id);
        scheduler.cancel(id);
    }

    List<String> running() {
        return store.ledger().running();
    }

    /** The next one first. */
    List<String> waitingForMemory() {
        return runs.waiting();
    }

    /** By scan. */
    void setObstacles(Map<String, Api.Waiting> found) {
        obstacles = Map.copyOf(found);
    }

    private Api.ScanStatus explained(Api.ScanStatus status) {
        Api.Waiting obstacle = obstacles.get(status.id());
        return obstacle != null && status.state() == Api.ScanState.RUNNING ? status.waitingFor(obstacle) : status;
    }

    private static Api.ScanRequest labelled(Api.ScanRequest request, String project) {
        Api.ScanLabels labels = request.labels().withProject(project);
        if (Stream.of(labels.project(), labels.branch(), labels.commit())
                .anyMatch(label -> label.length() > LONGEST_LABEL)) {
            throw new InputException(
                    "a scan's project, branch and commit may each have at most " + LONGEST_LABEL + " characters.");
        }
        return new Api.ScanRequest(
                request.key(), request.context(), request.units(), request.attachments(), request.cache(), labels);
    }
}
