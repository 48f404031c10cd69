package io.scanfarm.coordinator;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.coordinator.access.Tokens;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.farm.Retention;
import io.scanfarm.coordinator.farm.ScanBlobs;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.farm.Spaces;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.http.ApiServer;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.Database;
import io.scanfarm.coordinator.store.ScanStore;
import io.scanfarm.coordinator.store.TokenStore;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The farm's coordinator, put together. */
public final class Coordinator implements AutoCloseable {
    private static final Duration BACK_OFF = Duration.ofSeconds(1);
    private static final Duration RETENTION_INTERVAL = Duration.ofHours(1);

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
     */
    public record Settings(
            DataFolder data,
            ApiServer.Settings http,
            Optional<String> operatorToken,
            long cacheLimitBytes,
            long reserveBytes,
            Duration keep) {}

    /** Serves on return. Close the queue before this. */
    public Coordinator(Settings settings, JobQueue queue, Clock clock) throws IOException {
        DataFolder data = settings.data();
        lock = FolderLock.take(
                data.makePrivate(),
                "another coordinator is using " + data.path() + ". Stop it, or choose another --data folder.");
        database = new Database(data.database());
        ScanStore store = new ScanStore(database);
        Spaces spaces = new Spaces(data.blobs(), settings.reserveBytes());
        tokens = new Tokens(new TokenStore(database), settings.operatorToken(), clock);
        cache = new ResultCache(new CacheFolder(data.cache(), settings.cacheLimitBytes()));
        Scheduler scheduler = new Scheduler(queue, spaces.attempts(), cache, clock, BACK_OFF);
        Workers workers = new Workers(clock);
        FarmMetrics metrics = new FarmMetrics();
        metrics.gauge("jobs.waiting", "Jobs in the coordinator's backlog", scheduler::waiting);
        metrics.gauge("jobs.dispatched", "Jobs in a queue or with a worker", scheduler::inFlight);
        metrics.gauge("workers", "Workers that are alive", () -> workers.alive().size());
        metrics.gauge(
                "slots",
                "Jobs that the workers can run at once",
                () -> workers.alive().stream().mapToInt(Api.Heartbeat::slots).sum());
        metrics.flags(
                "target.wanted",
                "Targets that a submitter waits for a worker for",
                "target",
                workers.demand()::targets);
        scans = new Scans(store, spaces, scheduler, cache.folder(), metrics, clock);

        List<ScanStore.Stored> interrupted = store.running();
        Runnable resize = () -> workers.slots().forEach(scheduler::setSlots);
        server = new ApiServer(
                settings.http(),
                new ApiServer.Services(
                        tokens, spaces, scans, new ScanBlobs(store, spaces), workers, cache, metrics, resize),
                clock);
        // In this order, so that reports which arrived while we were away find their jobs.
        scans.resume(interrupted);
        queue.collect(scheduler::accept);
        threads.repeat("housekeeping", () -> {
            Thread.sleep(1000);
            resize.run();
            scheduler.findLostJobs();
        });
        threads.repeat("cache", () -> {
            Thread.sleep(1000);
            cache.flush();
        });
        Retention retention = new Retention(store, spaces, settings.keep(), clock);
        threads.repeat("retention", () -> {
            try {
                retention.run();
            } finally {
                Threads.sleep(RETENTION_INTERVAL);
            }
        });
    }

    public int port() {
        return server.port();
    }

    public Tokens tokens() {
        return tokens;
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
}
