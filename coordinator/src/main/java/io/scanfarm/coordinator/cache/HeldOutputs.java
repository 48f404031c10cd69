package io.scanfarm.coordinator.cache;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * The outputs that one scan's jobs need, safe from eviction until it ends, and across a restart. Each is a hard link
 * to the cache's file where the file system allows, so holding one copies nothing.
 */
@Internal
public final class HeldOutputs {
    /** Only a process that was killed leaves a folder for so long. */
    private static final Duration ABANDONED = Duration.ofDays(7);

    private final ResultCache cache;
    private final String space;
    private final Path folder;
    private final FileBlobStore held;

    public HeldOutputs(ResultCache cache, String space, String scan) {
        this.cache = cache;
        this.space = space;
        this.folder = cache.folder().held().resolve(Digest.md5(scan));
        this.held = new FileBlobStore(folder);
    }

    public Optional<byte[]> find(Digest blob) {
        return held.find(blob);
    }

    public boolean holds(Outcome outcome) {
        return Outputs.of(outcome).values().stream().allMatch(held::has);
    }

    /** Takes over a fresh outcome's outputs. Returns false if one was lost on the way. */
    public boolean takeFrom(BlobStore uploads, Outcome outcome) {
        for (Digest blob : Outputs.of(outcome).values()) {
            if (!held.has(blob)) {
                uploads.find(blob).ifPresent(held::put);
            }
            uploads.discard(blob);
        }
        return holds(outcome);
    }

    /** Holds a cached outcome's outputs. Returns false if one has been evicted. */
    public boolean takeFromCache(Outcome outcome) {
        return Outputs.of(outcome).values().stream()
                .allMatch(blob -> held.has(blob) || link(cache.folder().output(space, blob), held.path(blob)));
    }

    public void addToCache(Outcome outcome) {
        for (Digest blob : Outputs.of(outcome).values()) {
            Path cached = cache.folder().output(space, blob);
            if (!Files.exists(cached) && link(held.path(blob), cached)) {
                cache.grewBy(CacheFolder.diskBytes(cached.toFile().length()));
            }
        }
    }

    /** Takes those of some outputs that have turned out damaged from the cache, so that the next scan makes them again. */
    public void dropDamaged(Collection<Digest> blobs) {
        blobs.stream()
                .filter(blob -> !held.has(blob))
                .forEach(blob -> cache.folder().output(space, blob).toFile().delete());
    }

    public void release() {
        if (!folder.toFile().exists()) {
            return;
        }
        long abandonedBefore = System.currentTimeMillis() - ABANDONED.toMillis();
        try {
            for (Path scan : Folders.list(cache.folder().held())) {
                if (scan.equals(folder) || scan.toFile().lastModified() < abandonedBefore) {
                    Folders.delete(scan);
                }
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(HeldOutputs.class).warn("Cannot remove {}: {}", folder, Errors.describe(e));
        }
    }

    private static boolean link(Path existing, Path name) {
        try {
            Files.createDirectories(requireNonNull(name.getParent()));
            try {
                Files.createLink(name, existing);
            } catch (IOException | UnsupportedOperationException noLinks) {
                AtomicFiles.write(name, out -> Files.copy(existing, out));
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
