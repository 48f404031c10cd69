package io.scanfarm.coordinator.cache;

import io.scanfarm.common.Internal;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SealedFiles;
import io.scanfarm.common.json.Json;
import io.scanfarm.coordinator.bucket.Bucket;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A cache's place on disk, which several processes may use at once.
 *
 * <p>Files are replaced atomically and checked when read, so reading and writing take no lock. Only removal
 * does: it waits until no scan is looking results up.
 */
public final class CacheFolder {
    /** The size limit unless one is set. */
    public static final long DEFAULT_LIMIT = 5L << 30;

    private static final List<String> EVICTABLE = List.of("entries", "outputs", "history", "digests", "analyzers");
    private static final long BLOCK = 4096;

    private final Path folder;
    private final long limitBytes;
    private final CacheMirror mirror;
    private final SharedLock lookups;
    private final SharedLock bookkeeping;

    private record Stored(Path file, long bytes, FileTime used) {}

    public CacheFolder(Path folder, long limitBytes) {
        this(folder, limitBytes, CacheMirror.NONE);
    }

    @Internal
    public CacheFolder(Path folder, long limitBytes, CacheMirror mirror) {
        this.mirror = mirror;
        this.folder = folder;
        this.limitBytes = limitBytes;
        this.lookups = new SharedLock(folder.resolve("lookups.lock"));
        this.bookkeeping = new SharedLock(folder.resolve("counters.lock"));
    }

    public Path path() {
        return folder;
    }

    /** Where digests of files are remembered. */
    public Path digests() {
        return folder.resolve("digests");
    }

    /** Where the analyzers' descriptions of themselves are remembered, and how each can be observed. */
    public Path analyzers() {
        return folder.resolve("analyzers");
    }

    /** Where projects without a compile database are configured. */
    public Path builds() {
        return folder.resolve("builds");
    }

    Path entry(JobKey key) {
        return fresh(key.digest().below(folder.resolve("entries")));
    }

    /** A job's output. Knowing its digest is worth nothing in another space. */
    Path output(String space, Digest blob) {
        return fresh(Digest.of(space + "\0" + blob).below(folder.resolve("outputs")));
    }

    Optional<Bucket.Signed> addressOfOutput(String space, Digest blob) {
        return mirror.addressOf(output(space, blob));
    }

    /** Where running scans hold the outputs that they need. Nothing is evicted from there. */
    Path held() {
        return folder.resolve("held");
    }

    Path history(String space, String portableFile) {
        return fresh(Digest.of(space + "\0" + portableFile).below(folder.resolve("history")));
    }

    /** A file has been written or removed. */
    void changed(Path file) {
        mirror.changed(file);
    }

    /** Measures its size, after files have come or gone by another way. */
    @Internal
    public void recount() {
        bookkeeping.exclusive(
                true,
                () -> save(counters()
                        .withBytes(files().stream().mapToLong(Stored::bytes).sum())));
    }

    /** Runs a task during which nothing is removed. */
    public void protect(Runnable task) {
        lookups.shared(task);
    }

    /** Adds to the counters, and removes the least recently used files if the cache has outgrown its limit. */
    void account(Counters more) {
        bookkeeping.exclusive(true, () -> {
            Counters total = counters().plus(more);
            save(total);
            if (total.bytes() > limitBytes) {
                lookups.exclusive(false, () -> save(total.withBytes(evict(limitBytes / 10 * 9))));
            }
        });
    }

    /** Its size without a look at its files; it errs upwards. */
    public long estimatedBytes() {
        return counters().bytes();
    }

    /** The time that the jobs which it has answered once took. */
    public long savedMs() {
        return counters().savedMs();
    }

    public CacheStats stats() {
        List<Stored> files = files();
        Path entries = folder.resolve("entries");
        Counters counters = counters();
        return new CacheStats(
                folder.toString(),
                files.stream()
                        .filter(stored -> stored.file().startsWith(entries))
                        .count(),
                files.stream().mapToLong(Stored::bytes).sum(),
                limitBytes,
                counters.hits(),
                counters.savedMs(),
                counters.misses());
    }

    List<Path> storedFiles() {
        return files().stream().map(Stored::file).sorted().toList();
    }

    /** Removes all that scanfarm keeps here, and nothing else. */
    public void clear() {
        bookkeeping.exclusive(
                true,
                () -> lookups.exclusive(true, () -> {
                    mirror.clear();
                    try {
                        for (String part : EVICTABLE) {
                            Folders.delete(folder.resolve(part));
                        }
                        Folders.delete(builds());
                        save(Counters.NONE);
                    } catch (IOException e) {
                        throw new InputException("cannot clear the cache: " + Errors.describe(e), e);
                    }
                }));
    }

    /** What a file of a length takes on disk. */
    static long diskBytes(long length) {
        return (length + BLOCK - 1) / BLOCK * BLOCK;
    }

    private Path fresh(Path file) {
        mirror.refresh(file);
        return file;
    }

    private Counters counters() {
        return SealedFiles.read(folder.resolve("counters"))
                .map(json -> Json.read(json, Counters.class))
                .filter(counters -> counters.version() == Counters.VERSION)
                .orElseGet(() -> Counters.NONE.withBytes(
                        files().stream().mapToLong(Stored::bytes).sum()));
    }

    private void save(Counters counters) {
        SealedFiles.write(folder.resolve("counters"), Json.write(counters));
    }

    /** Returns the size that is left. */
    private long evict(long targetBytes) {
        List<Stored> files = files();
        long bytes = files.stream().mapToLong(Stored::bytes).sum();
        for (Stored stored :
                files.stream().sorted(Comparator.comparing(Stored::used)).toList()) {
            if (bytes > targetBytes && stored.file().toFile().delete()) {
                bytes -= stored.bytes();
                changed(stored.file());
            }
        }
        return bytes;
    }

    private List<Stored> files() {
        List<Stored> files = new ArrayList<>();
        FileVisitor<Path> collector = new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                files.add(new Stored(file, diskBytes(attributes.size()), attributes.lastModifiedTime()));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException goneMeanwhile) {
                return FileVisitResult.CONTINUE;
            }
        };
        try {
            for (String part : EVICTABLE) {
                Files.walkFileTree(folder.resolve(part), collector);
            }
        } catch (IOException e) {
            throw new InputException("cannot read the cache: " + Errors.describe(e), e);
        }
        return files;
    }
}
