package io.scanfarm.coordinator.cache;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.BlobAddresses;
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
import java.util.List;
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

    /** One that turns out damaged leaves the cache too, so that the next scan makes it again. */
    public Optional<byte[]> find(Digest blob) {
        if (!held.has(blob)) {
            return Optional.empty();
        }
        Optional<byte[]> content = held.find(blob);
        if (content.isEmpty() && Files.exists(folder)) {
            dropDamaged(List.of(blob));
        }
        return content;
    }

    /** For an output that it holds, once the cache has saved that to a bucket. */
    public Optional<BlobAddresses.Address> addressOf(Digest blob) {
        return Optional.of(blob)
                .filter(held::has)
                .flatMap(same -> cache.folder().addressOfOutput(space, blob))
                .map(signed -> new BlobAddresses.Address(blob, signed.url(), signed.headers()));
    }

    /** The file of an output that it holds. */
    public Path path(Digest blob) {
        return held.path(blob);
    }

    /** Holds something of the scheduler's own, which stays out of the cache. */
    public Digest put(byte[] content) {
        Digest digest = Digest.of(content);
        return held.has(digest) ? digest : held.put(content);
    }

    public boolean holds(Outcome outcome) {
        return Outputs.of(outcome).values().stream().allMatch(held::has);
    }

    /** Copies a fresh outcome's outputs. Returns false if one was lost on the way. */
    public boolean takeFrom(BlobStore uploads, Outcome outcome) {
        for (Digest blob : Outputs.of(outcome).values()) {
            if (!held.has(blob)) {
                uploads.find(blob).ifPresent(held::put);
            }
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
                cache.folder().changed(cached);
            }
        }
    }

    /** Takes those of some outputs that have turned out damaged from the cache, so that the next scan makes them again. */
    public void dropDamaged(Collection<Digest> blobs) {
        blobs.stream()
                .filter(blob -> !held.has(blob))
                .map(blob -> cache.folder().output(space, blob))
                .filter(file -> file.toFile().delete())
                .forEach(cache.folder()::changed);
    }

    /** Removes an output here and from the cache, so that a fresh one can take its place. */
    public void discardDamaged(Digest blob) {
        held.discard(blob);
        dropDamaged(List.of(blob));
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
