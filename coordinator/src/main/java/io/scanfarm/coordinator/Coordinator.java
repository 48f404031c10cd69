package io.scanfarm.coordinator;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.farm.Scans;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.http.ApiServer;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.ScanStore;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;

/** The farm's coordinator, put together. */
public final class Coordinator implements AutoCloseable {
    private static final Duration BACK_OFF = Duration.ofSeconds(1);

    private final Threads threads = new Threads();
    private final FolderLock lock;
    private final ScanStore store;
    private final Scans scans;
    private final ResultCache cache;
    private final ApiServer server;

    /**
     * How a coordinator is set up.
     *
     * @param data the folder of its database, blobs and cache
     */
    public record Settings(Path data, String host, int port, String token, long cacheLimitBytes) {}

    /** Serves on return. Close the queue before this. */
    public Coordinator(Settings settings, JobQueue queue, Clock clock) {
        lock = FolderLock.take(
                settings.data(),
                "another coordinator is using " + settings.data() + ". Stop it, or choose another --data folder.");
        store = new ScanStore(settings.data().resolve("scanfarm.db"));
        FileBlobStore blobs = new FileBlobStore(settings.data().resolve("blobs"));
        cache = new ResultCache(new CacheFolder(settings.data().resolve("cache"), settings.cacheLimitBytes()));
        Scheduler scheduler = new Scheduler(queue, blobs, cache, clock, BACK_OFF);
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
        scans = new Scans(store, blobs, scheduler, cache.folder(), metrics, clock);

        Runnable resize = () -> workers.slots().forEach(scheduler::setSlots);
        server = new ApiServer(
                settings.host(),
                settings.port(),
                settings.token(),
                new ApiServer.Services(blobs, scans, workers, cache, metrics, resize));
        scans.resume();
        queue.collect(scheduler::accept);
        threads.repeat("housekeeping", () -> {
            Thread.sleep(1000);
            resize.run();
            cache.flush();
        });
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        server.close();
        threads.close();
        scans.close();
        cache.flush();
        store.close();
        lock.close();
    }
}
