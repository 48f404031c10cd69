package io.scanfarm.coordinator;

import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.coordinator.access.Sessions;
import io.scanfarm.coordinator.access.Tokens;
import io.scanfarm.coordinator.archive.ArchiveScans;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.farm.Retention;
import io.scanfarm.coordinator.farm.ScanBlobs;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.farm.Spaces;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.filing.ScanReports;
import io.scanfarm.coordinator.filing.Summaries;
import io.scanfarm.coordinator.http.ApiRoute;
import io.scanfarm.coordinator.http.ApiServer;
import io.scanfarm.coordinator.http.Operations;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.overview.FarmWatch;
import io.scanfarm.coordinator.overview.ScanJobs;
import io.scanfarm.coordinator.overview.StateGauges;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.Database;
import io.scanfarm.coordinator.store.ScanStore;
import io.scanfarm.coordinator.store.SessionStore;
import io.scanfarm.coordinator.store.SummaryStore;
import io.scanfarm.coordinator.store.TokenStore;
import io.scanfarm.coordinator.store.TriageStore;
import io.scanfarm.coordinator.triage.Triage;
import io.scanfarm.coordinator.triage.TriagePages;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The farm's coordinator, put together. */
public final class Coordinator implements AutoCloseable {
    private static final Duration BACK_OFF = Duration.ofSeconds(1);
    private static final Duration RETENTION_INTERVAL = Duration.ofHours(1);
    private static final Duration MEASURING_INTERVAL = Duration.ofMinutes(5);

    private final Threads threads = new Threads();
    private final FolderLock lock;
    private final Database database;
    private final Tokens tokens;
    private final Scans scans;
    private final ResultCache cache;
    private final ApiServer server;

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
        DataFolder data = settings.data();
        lock = FolderLock.take(
                data.makePrivate(),
                "another coordinator is using " + data.path() + ". Stop it, or choose another --data folder.");
        database = new Database(data.database());
        Folders.empty(Files.createDirectories(data.scratch()));
        ScanStore store = new ScanStore(database);
        Spaces spaces = new Spaces(data.blobs(), settings.reserveBytes());
        tokens = new Tokens(new TokenStore(database), settings.operatorToken(), clock);
        settings.workerToken().ifPresent(tokens::admitWorkers);
        FarmMetrics metrics = new FarmMetrics();
        cache = new ResultCache(new CacheFolder(data.cache(), settings.cacheLimitBytes()), metrics::lookedUp);
        Scheduler scheduler = new Scheduler(queue, spaces.attempts(), cache, clock, BACK_OFF, metrics);
        Workers workers = new Workers(clock, scheduler::workerWithdrew);
        scans = new Scans(store, spaces, scheduler, cache.folder(), metrics, clock);
        FarmWatch watch = new FarmWatch(scheduler, workers, metrics, clock);
        workers.tell(watch::heard);
        StateGauges gauges = new StateGauges(data.blobs(), data.database());
        gauges.addWork(metrics, scheduler, workers, watch);
        gauges.addHealth(metrics, queue, spaces, cache.folder(), settings.reserveBytes());

        TriageStore triageStore = new TriageStore(database);
        Triage triage = new Triage(triageStore, clock);
        ScanReports reports = new ScanReports(store, spaces, clock, triage::rules);
        TriagePages pages =
                new TriagePages(store, triageStore, reports, data.scratch().resolve("pages"));
        SummaryStore summaryStore = new SummaryStore(database);
        summaryStore.forgetFailed();
        Summaries summaries = new Summaries(store, summaryStore, reports);
        Operations operations = new Operations(
                new Sessions(new SessionStore(database), tokens, clock),
                watch,
                new ScanJobs(store, spaces, reports, watch),
                summaries,
                reports,
                new ArchiveScans(spaces, scans, workers, clock),
                data.scratch(),
                () -> queue.isConnected() ? List.of() : List.of("RabbitMQ is out of reach, or takes no messages"),
                settings.openBadges(),
                Optional.of(new Operations.Marking(triage, pages)));
        List<ScanStore.Stored> interrupted = store.running();
        Runnable resize = () -> workers.slots().forEach(scheduler::setSlots);
        server = new ApiServer(
                settings.http(),
                new ApiServer.Services(
                        tokens,
                        spaces,
                        scans,
                        new ScanBlobs(store, spaces, scheduler::findOutput),
                        workers,
                        cache,
                        metrics,
                        resize),
                Optional.of(operations),
                clock);
        // In this order, so that reports which arrived while we were away find their jobs.
        scans.resume(interrupted);
        queue.collect(scheduler::accept);
        threads.repeat("housekeeping", () -> {
            Thread.sleep(1000);
            resize.run();
            scheduler.findLostJobs();
        });
        every(Duration.ofSeconds(1), "cache", cache::flush);
        every(FarmWatch.INTERVAL, "samples", watch::takeSample);
        every(Duration.ofSeconds(3), "summaries", summaries::catchUp);
        every(Duration.ofSeconds(3), "sightings", pages::catchUp);
        every(MEASURING_INTERVAL, "store-size", gauges::measureBlobs);
        every(RETENTION_INTERVAL, "retention", new Retention(store, spaces, settings.keep(), clock)::run);
    }

    public int port() {
        return server.port();
    }

    public Tokens tokens() {
        return tokens;
    }

    /** Those below {@code /api/v1}. */
    public List<ApiRoute> routes() {
        return server.routes();
    }

    @Override
    public void close() {
        server.close();
        threads.close();
        scans.close();
        cache.flush();
        database.close();
        lock.close();
    }

    private void every(Duration pause, String name, Runnable task) {
        threads.repeat(name, () -> {
            try {
                task.run();
            } finally {
                Threads.sleep(pause);
            }
        });
    }
}
