package io.scanfarm.coordinator.farm;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.store.ScanStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes old scans, and the blobs that no scan names any more. */
public final class Retention {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

    /** Younger blobs may be part of an upload whose scan does not exist yet. */
    private static final Duration UPLOAD_TIME = Duration.ofHours(6);

    private final ScanStore store;
    private final Spaces spaces;
    private final Duration keep;
    private final Clock clock;

    public Retention(ScanStore store, Spaces spaces, Duration keep, Clock clock) {
        this.store = store;
        this.spaces = spaces;
        this.keep = keep;
        this.clock = clock;
    }

    /** Should a scan start meanwhile and need a blob that goes, its client is asked for it again. */
    public void run() {
        int scans = store.removeEndedBefore(clock.instant().minus(keep));
        Map<Path, Set<Digest>> named = new HashMap<>();
        for (ScanStore.Stored scan : store.all()) {
            Set<Digest> digests = named.computeIfAbsent(spaces.folderOf(scan.space()), unused -> new HashSet<>());
            digests.addAll(scan.submission().request().blobs());
            try {
                ScanLoader.of(spaces, scan).survey().allBlobs().forEach(digests::add);
            } catch (FarmException e) {
                LOG.warn(
                        "The sources of scan {} are damaged: {}",
                        scan.submission().id(),
                        e.getMessage());
            }
        }
        try {
            long blobs = 0;
            for (Path space : Folders.list(spaces.folder())) {
                blobs += sweep(space, named.getOrDefault(space, Set.of()));
            }
            if (scans + blobs > 0) {
                LOG.info("Removed {} and {}", Words.count(scans, "old scan"), Words.count(blobs, "blob"));
            }
        } catch (IOException e) {
            throw new FarmException("cannot remove old blobs", e);
        }
    }

    private long sweep(Path space, Set<Digest> named) throws IOException {
        long before = clock.instant().minus(UPLOAD_TIME).toEpochMilli();
        long removed = 0;
        for (Path shard : Folders.list(space)) {
            for (Path blob : Folders.list(shard)) {
                String name = blob.getFileName().toString();
                if (!(Digest.isDigest(name) && named.contains(new Digest(name)))
                        && blob.toFile().lastModified() < before
                        && Files.deleteIfExists(blob)) {
                    removed++;
                }
            }
        }
        return removed;
    }
}
