package io.scanfarm.coordinator;

import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.coordinator.blobs.BlobSpaces;
import io.scanfarm.coordinator.blobs.BucketSpaces;
import io.scanfarm.coordinator.bucket.GuardedBucket;
import io.scanfarm.coordinator.cache.BucketCache;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.store.Database;
import io.scanfarm.coordinator.store.Lease;
import io.scanfarm.coordinator.store.Postgresql;
import io.scanfarm.coordinator.store.ScanStore;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The shared stores during one term of the lease. It renews the lease, watches both services, and saves the cache. */
final class LeaderStores implements Stores {
    private static final Logger LOG = LoggerFactory.getLogger(LeaderStores.class);
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final Duration HISTORY_INTERVAL = Duration.ofMinutes(5);

    // Apart, since the lease must outlast the last write.
    private final Threads renewing = new Threads();
    private final Threads threads = new Threads();
    private final CountDownLatch takenOver = new CountDownLatch(1);
    private final Postgresql postgresql;
    private final Lease.Term term;
    private final GuardedBucket bucket;
    private final BucketCache mirror;
    private final CacheFolder cache;
    private final BlobSpaces blobs;
    private final Database database;

    // Only for the thread that saves the cache.
    private boolean cacheWaits;

    LeaderStores(SharedStores stores, Lease.Term term, DataFolder data, long cacheLimitBytes) {
        this.postgresql = stores.postgresql();
        this.term = term;
        bucket = new GuardedBucket(stores.bucket(), term::isCertain);
        mirror = new BucketCache(data.bucketCache(), bucket);
        cache = new CacheFolder(data.bucketCache(), cacheLimitBytes, mirror);
        blobs = new BucketSpaces(bucket, Optional.of(data.scratch().resolve("blobs")));
        renewing.repeat("lease", () -> {
            watch("PostgreSQL", term::renew, term::outage);
            if (term.isOver()) {
                takenOver.countDown();
            }
            Thread.sleep(Lease.INTERVAL.toMillis());
        });
        try {
            database = postgresql.open(term);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        threads.every(
                INTERVAL, "bucket", () -> watch("The bucket", () -> bucket.probe(SharedStores.MARK), bucket::outage));
        threads.every(INTERVAL, "cache-push", this::saveCache);
        AtomicBoolean pulled = new AtomicBoolean();
        threads.every(INTERVAL, "cache-pull", () -> {
            if (!pulled.get()) {
                mirror.pull();
                cache.recount();
                pulled.set(true);
            }
        });
    }

    @Override
    public Database database() {
        return database;
    }

    @Override
    public BlobSpaces blobs() {
        return blobs;
    }

    @Override
    public CacheFolder cache() {
        return cache;
    }

    @Override
    public long databaseBytes() {
        return databaseOutage().isPresent() ? 0 : postgresql.bytes();
    }

    @Override
    public long blobBytes() {
        return new ScanStore(database)
                .ledger().charges().sums().values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
    }

    @Override
    public Optional<String> databaseOutage() {
        return term.outage();
    }

    @Override
    public Optional<String> bucketOutage() {
        return bucket.outage();
    }

    @Override
    public boolean leads() {
        return term.isCertain();
    }

    @Override
    public long leaseNumber() {
        return term.number();
    }

    @Override
    public void awaitTakeover() throws InterruptedException {
        takenOver.await();
    }

    @Override
    public void close() {
        threads.close();
        try {
            mirror.push();
        } catch (FarmException e) {
            LOG.info("The latest results stay out of the cache: {}", Errors.describe(e));
        } finally {
            renewing.close();
            term.release();
        }
    }

    /** A bucket that is full still answers the probe, so this is the only sign of it. */
    private void saveCache() {
        try {
            mirror.pushResults(HISTORY_INTERVAL);
            cacheWaits = false;
        } catch (FarmException e) {
            if (!cacheWaits) {
                LOG.warn("New results wait to go into the bucket's cache: {}", Errors.describe(e));
            }
            cacheWaits = true;
        }
    }

    /** Tells the log when an outage begins and ends. */
    private static void watch(String service, Runnable look, Supplier<Optional<String>> outage) {
        boolean wasOut = outage.get().isPresent();
        look.run();
        if (!wasOut) {
            outage.get().ifPresent(problem -> LOG.warn("Scans wait: {}", problem));
        } else if (outage.get().isEmpty()) {
            LOG.info("{} answers again", service);
        }
    }
}
