package io.scanfarm.coordinator;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Proxies;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.coordinator.access.AuditLog;
import io.scanfarm.coordinator.access.Sessions;
import io.scanfarm.coordinator.access.Tokens;
import io.scanfarm.coordinator.archive.ArchiveScans;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.farm.CancelledJobs;
import io.scanfarm.coordinator.farm.Obstacles;
import io.scanfarm.coordinator.farm.Projects;
import io.scanfarm.coordinator.farm.Retention;
import io.scanfarm.coordinator.farm.ScanBlobs;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.farm.Spaces;
import io.scanfarm.coordinator.farm.Storage;
import io.scanfarm.coordinator.farm.Uploads;
import io.scanfarm.coordinator.farm.WorkerRoster;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.filing.ScanReports;
import io.scanfarm.coordinator.filing.Summaries;
import io.scanfarm.coordinator.http.ApiRoute;
import io.scanfarm.coordinator.http.ApiServer;
import io.scanfarm.coordinator.http.Operations;
import io.scanfarm.coordinator.http.Sharing;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.overview.ChartHistory;
import io.scanfarm.coordinator.overview.FarmWatch;
import io.scanfarm.coordinator.overview.ScanJobs;
import io.scanfarm.coordinator.overview.StateGauges;
import io.scanfarm.coordinator.overview.UsageReports;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.AssignmentStore;
import io.scanfarm.coordinator.store.AuditStore;
import io.scanfarm.coordinator.store.Database;
import io.scanfarm.coordinator.store.LimitStore;
import io.scanfarm.coordinator.store.SampleStore;
import io.scanfarm.coordinator.store.ScanStore;
import io.scanfarm.coordinator.store.SessionStore;
import io.scanfarm.coordinator.store.SummaryStore;
import io.scanfarm.coordinator.store.TokenStore;
import io.scanfarm.coordinator.store.TriageStore;
import io.scanfarm.coordinator.store.UsageStore;
import io.scanfarm.coordinator.store.WebhookStore;
import io.scanfarm.coordinator.store.WorkerStore;
import io.scanfarm.coordinator.triage.Assignments;
import io.scanfarm.coordinator.triage.Triage;
import io.scanfarm.coordinator.triage.TriagePages;
import io.scanfarm.coordinator.webhook.AllowedHosts;
import io.scanfarm.coordinator.webhook.Announcer;
import io.scanfarm.coordinator.webhook.Courier;
import io.scanfarm.coordinator.webhook.Outbox;
import io.scanfarm.coordinator.webhook.Webhooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;

/** The farm's coordinator, put together. */
public final class Coordinator implements AutoCloseable {
    private static final Duration BACK_OFF = Duration.ofSeconds(1);
    private static final int LONG_LOOKUPS_AT_ONCE = 2;
    /** The rest is for uploads, reports and the coordinator itself. */
    private static final double HEAP_SHARE_OF_SCANS = 0.4;

    private final Threads threads = new Threads();
    private final ExecutorService longLookups = Threads.pool("long-lookup", LONG_LOOKUPS_AT_ONCE);
    private final ExecutorService sending = Threads.pool("send", 1);
    private final Stores stores;
    private final Database database;
    private final OutOfMemoryMark outOfMemory;
    private final Tokens tokens;
    private final Scans scans;
    private final ResultCache cache;
    private final ApiServer server;
    private final Courier courier;

    /**
     * How a coordinator is set up.
     *
     * @param operatorToken a token with every role
     * @param reserveBytes the free disk below which no new work is taken
     * @param keep how long a scan is kept after its end
     * @param workerToken a token with the worker role
     * @param openBadges whether badges need no token
     */
    public record Settings(
            DataFolder data,
            ApiServer.Settings http,
            Optional<String> operatorToken,
            long cacheLimitBytes,
            long reserveBytes,
            Duration keep,
            Optional<String> workerToken,
            boolean openBadges) {
        public Settings(
                DataFolder data,
                ApiServer.Settings http,
                Optional<String> operatorToken,
                long cacheLimitBytes,
                long reserveBytes,
                Duration keep) {
            this(data, http, operatorToken, cacheLimitBytes, reserveBytes, keep, Optional.empty(), false);
        }
    }

    /** Serves on return. Close the queue before this. */
    public Coordinator(Settings settings, JobQueue queue, Clock clock) throws IOException {
        this(settings, Optional.empty(), new Courier(AllowedHosts.NONE, Proxies.NONE), queue, clock);
    }

    /** As the other form, for a farm at which people or CI jobs can sign in, or that calls webhooks. */
    @Internal
    public Coordinator(Settings settings, Optional<Sharing.SignIn> signIn, Courier courier, JobQueue queue, Clock clock)
            throws IOException {
        this(
                settings,
                new FolderStores(settings.data(), settings.cacheLimitBytes(), clock),
                signIn,
                courier,
                queue,
                clock);
    }

    /** As the other form, with stores that may be shared. Closing it closes them. */
    @Internal
    public Coordinator(
            Settings settings,
            Stores stores,
            Optional<Sharing.SignIn> signIn,
            Courier courier,
            JobQueue queue,
            Clock clock)
            throws IOException {
        this.courier = courier;
        DataFolder data = settings.data();
        this.stores = stores;
        database = stores.database();
        outOfMemory = new OutOfMemoryMark(data.outOfMemoryMark());
        Folders.empty(Files.createDirectories(data.scratch()));
        ScanStore store = new ScanStore(database);
        Spaces spaces = new Spaces(data.blobs(), stores.blobs(), settings.reserveBytes());
        tokens = new Tokens(new TokenStore(database), settings.operatorToken(), clock);
        settings.workerToken().ifPresent(tokens::admitWorkers);
        tokens.signIns().holdTo(signIn.map(Sharing.SignIn::rules));
        FarmMetrics metrics = new FarmMetrics();
        cache = new ResultCache(stores.cache(), metrics::lookedUp);
        Projects projects =
                new Projects(new LimitStore(database), (int) settings.keep().toDays());
        WorkerStore workerStore = new WorkerStore(database);
        WorkerRoster roster = new WorkerRoster(workerStore.all(), workerStore::replaceAll, clock);
        Scheduler scheduler = Scheduler.builder(queue, spaces.handedIn(), cache)
                .clock(clock)
                .backOff(BACK_OFF)
                .setbacks(metrics)
                .shares(projects)
                .workers(roster)
                .background(longLookups)
                .sender(sending)
                .build();
        Workers workers = new Workers(clock, scheduler::workerWithdrew);
        Storage storage =
                new Storage(store, spaces, project -> projects.of(project).quotaBytes());
        scans = new Scans(store, spaces, scheduler, cache.folder(), metrics, clock, storage, (long)
                (Runtime.getRuntime().maxMemory() * HEAP_SHARE_OF_SCANS));
        Sharing sharing = sharing(settings, signIn, new Parts(store, spaces, workers), projects, roster, clock);
        Obstacles obstacles = new Obstacles(scans, scheduler, workers, roster, clock);
        ChartHistory charts = new ChartHistory(new SampleStore(database), scheduler, workers, metrics, clock);
        FarmWatch watch = charts.watch();
        workers.tell(watch::heard);
        StateGauges.addTroubles(metrics, roster, obstacles, sharing.usage());
        StateGauges gauges = new StateGauges(stores::blobBytes, stores::databaseBytes);
        StoreGauges.add(metrics, stores);
        gauges.addWork(metrics, scheduler, workers, watch);
        gauges.addHealth(metrics, queue, spaces, cache.folder(), settings.reserveBytes());

        Operations operations = startOperations(settings, queue, new Parts(store, spaces, workers), watch, clock);

        scans.afterRestart(outOfMemory.isSet());
        outOfMemory.set(false);
        List<ScanStore.Stored> interrupted = store.running();
        Runnable resize = () ->
                workers.slots().forEach((name, slots) -> scheduler.setSlots(name, slots, workers.servesUrgent(name)));
        if (stores.leaseNumber() > 1) {
            workers.awaitHeartbeats();
            queue.takeOverReports(stores.leaseNumber());
        }
        server = new ApiServer(
                settings.http(),
                new ApiServer.Services(
                        tokens,
                        spaces,
                        scans,
                        new ScanBlobs(store, spaces, scheduler::findOutput, scheduler::addressOfOutput),
                        workers,
                        cache,
                        metrics,
                        resize),
                Optional.of(operations),
                Optional.of(sharing),
                clock);
        // In this order, so that reports which arrived while we were away find their jobs.
        scans.resume(interrupted);
        Housekeeping housekeeping = new Housekeeping(threads, stores, spaces, queue);
        housekeeping.collectReports(new CancelledJobs(scheduler, new UsageStore(database), clock));
        housekeeping.keepScansMoving(scheduler, resize, obstacles, scans);
        housekeeping.keepHouse(sharing, charts, gauges, cache, clock);
    }

    private record Parts(ScanStore store, Spaces spaces, Workers workers) {}

    private Sharing sharing(
            Settings settings,
            Optional<Sharing.SignIn> signIn,
            Parts parts,
            Projects projects,
            WorkerRoster roster,
            Clock clock) {
        return new Sharing(
                projects,
                new Retention(
                        parts.store(),
                        parts.spaces(),
                        scans.storage(),
                        project -> projects.keep(project).orElse(settings.keep()),
                        clock),
                new UsageReports(new UsageStore(database), scans.storage(), projects, clock),
                roster,
                new AuditLog(new AuditStore(database), clock),
                new Uploads(settings.data().uploads(), clock),
                new Webhooks(new WebhookStore(database), courier, clock),
                signIn,
                stores::leads);
    }

    /** What serves the pages and the reports, with its work in the background. */
    private Operations startOperations(Settings settings, JobQueue queue, Parts parts, FarmWatch watch, Clock clock) {
        ScanStore store = parts.store();
        Path scratch = settings.data().scratch();
        TriageStore triageStore = new TriageStore(database);
        Triage triage = new Triage(triageStore, clock);
        ScanReports reports = new ScanReports(store, parts.spaces(), clock, triage::marks);
        TriagePages pages = new TriagePages(store, triageStore, reports, scratch.resolve("pages"));
        SummaryStore summaryStore = new SummaryStore(database);
        summaryStore.forgetFailed();
        Summaries summaries = new Summaries(store, summaryStore, reports);
        threads.every(Duration.ofSeconds(3), "summaries", summaries::catchUp);
        threads.every(Duration.ofSeconds(3), "sightings", pages::catchUp);
        WebhookStore webhooks = new WebhookStore(database);
        threads.every(
                Duration.ofSeconds(1),
                "announcements",
                new Announcer(webhooks, store, summaries, reports, clock)::catchUp);
        Outbox outbox = new Outbox(webhooks, courier, clock);
        threads.every(Duration.ofSeconds(1), "webhooks", outbox::sendDue);
        threads.every(Housekeeping.RETENTION_INTERVAL, "old-messages", outbox::removeOld);
        return new Operations(
                new Sessions(new SessionStore(database), tokens, clock),
                watch,
                new ScanJobs(store, parts.spaces(), reports, watch),
                summaries,
                reports,
                new ArchiveScans(parts.spaces(), scans, parts.workers(), clock),
                scratch,
                () -> problems(queue),
                settings.openBadges(),
                Optional.of(new Operations.Marking(
                        triage, pages, new Assignments(new AssignmentStore(database), tokens::list, clock))));
    }

    /** Why it is not ready. */
    private List<String> problems(JobQueue queue) {
        return Stream.of(
                        stores.databaseOutage(),
                        stores.bucketOutage(),
                        Optional.of("RabbitMQ is out of reach, or takes no messages")
                                .filter(unused -> !queue.isConnected()))
                .flatMap(Optional::stream)
                .toList();
    }

    public int port() {
        return server.port();
    }

    public Tokens tokens() {
        return tokens;
    }

    /** For whoever is about to end the process for want of memory. The next coordinator then looks for the scan that is at fault. */
    @Internal
    public void noteOutOfMemory() {
        outOfMemory.set(true);
    }

    /** Those below {@code /api/v1}. */
    public List<ApiRoute> routes() {
        return server.routes();
    }

    /** Each method and path that it answers. */
    @Internal
    public List<String> everyRoute() {
        return server.everyRoute();
    }

    @Override
    public void close() {
        server.close();
        threads.close();
        scans.close();
        longLookups.shutdownNow();
        sending.shutdownNow();
        cache.flush();
        outOfMemory.close();
        stores.close();
    }
}
