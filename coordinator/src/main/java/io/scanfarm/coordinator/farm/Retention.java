package io.scanfarm.coordinator.farm;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.store.ScanLedger;
import io.scanfarm.coordinator.store.ScanStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes scans that are old or unwanted, and the blobs that no scan names any more. */
public final class Retention {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    /** Younger blobs may be part of an upload whose scan does not exist yet. */
    private static final Duration UPLOAD_TIME = Duration.ofHours(6);

    private final ScanStore store;
    private final Spaces spaces;
    private final Storage storage;
    private final Function<String, Duration> keepOf;
    private final Clock clock;

    public Retention(ScanStore store, Spaces spaces, Duration keep, Clock clock) {
        this(store, spaces, new Storage(store, spaces, project -> 0), project -> keep, clock);
    }

    /** {@code keepOf} says how long a project's scans are kept. */
    @Internal
    public Retention(ScanStore store, Spaces spaces, Storage storage, Function<String, Duration> keepOf, Clock clock) {
        this.store = store;
        this.spaces = spaces;
        this.storage = storage;
        this.keepOf = keepOf;
        this.clock = clock;
    }

    /** Should an upload that is under way need a blob that goes, its client is asked for it again. */
    public synchronized void run() {
        Instant now = clock.instant();
        int scans = store.ledger().removeEndedBefore(project -> now.minus(keepOf.apply(project)), now);
        try {
            long blobs = 0;
            for (Path space : Folders.list(spaces.folder())) {
                blobs += sweep(space, Set.of());
            }
            if (scans + blobs > 0) {
                LOG.info("Removed {} and {}", Words.count(scans, "old scan"), Words.count(blobs, "blob"));
            }
        } catch (IOException e) {
            throw new FarmException("cannot remove old blobs", e);
        }
    }

    /** Removes a scan that has ended. When this returns, the room of all that only it needed is free. */
    @Internal
    public synchronized void delete(Api.ScanStatus scan, String actor) {
        store.find(scan.id()).ifPresent(stored -> {
            BlobCensus own = new BlobCensus(store, spaces);
            own.add(new ScanLedger.Entry(
                    scan.id(),
                    stored.space(),
                    new ScanLedger.Account(scan.labels().project(), scan.submitter())));
            store.ledger().delete(scan, actor, clock.instant());
            try {
                sweep(spaces.folderOf(stored.space()), own.named());
            } catch (IOException e) {
                throw new FarmException("cannot remove the blobs of scan " + scan.id(), e);
            }
        });
    }

    /** Of the blobs that no scan names, it removes the old ones and the {@code released} ones. Returns how many. */
    private long sweep(Path space, Set<Digest> released) throws IOException {
        BlobCensus census = new BlobCensus(store, spaces);
        count(space, census);
        long before = clock.instant().minus(UPLOAD_TIME).toEpochMilli();
        List<Path> unwanted = new ArrayList<>();
        for (Path shard : Folders.list(space)) {
            Folders.list(shard).stream()
                    .filter(blob -> !isAmong(blob, census.named())
                            && (isAmong(blob, released) || blob.toFile().lastModified() < before))
                    .forEach(unwanted::add);
        }
        // Submitters only wait for this last part, which takes in the scans that have started meanwhile.
        storage.removingBlobs().lock();
        try {
            count(space, census);
            unwanted.removeIf(blob -> isAmong(blob, census.named()));
            for (Path blob : unwanted) {
                Files.deleteIfExists(blob);
            }
            storage.correct(space, census);
            return unwanted.size();
        } finally {
            storage.removingBlobs().unlock();
        }
    }

    private void count(Path space, BlobCensus census) {
        store.ledger().entries().stream()
                .filter(scan -> spaces.folderOf(scan.space()).equals(space))
                .forEach(census::add);
    }

    private static boolean isAmong(Path blob, Set<Digest> digests) {
        String name = blob.getFileName().toString();
        return Digest.isDigest(name) && digests.contains(new Digest(name));
    }
}
