package io.scanfarm.coordinator.cache;

import io.scanfarm.common.Internal;
import io.scanfarm.common.concurrent.Requests;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Folders;
import io.scanfarm.coordinator.bucket.Bucket;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Keeps a cache in a bucket, with a whole copy in a folder. A request for each lookup would make a large scan wait for minutes.
 *
 * <p>The bucket has the truth. Until {@link #pull} has compared the two, each file is fetched when it is first used. Changes go to the
 * bucket with the next {@link #push}, so a kill loses the last moment's results from the cache, and from nowhere else.
 */
@Internal
public final class BucketCache implements CacheMirror {
    private static final String CACHE = "cache/";
    private static final Pattern NAME = Pattern.compile("(entries|outputs|history)/[0-9a-f]{2}/[0-9a-f]{64}");

    /** How names start. It lists one such part at a time, which bounds the memory. */
    private static final List<String> PARTS = Stream.of("entries", "outputs", "history")
            .flatMap(kind -> IntStream.range(0, 16).mapToObj(digit -> kind + "/" + Integer.toHexString(digit)))
            .toList();

    private final Path folder;
    private final Bucket bucket;

    // A name enters or leaves these two under its lock.
    private final List<Object> locks = Stream.generate(Object::new).limit(256).toList();
    private final Set<String> settled = ConcurrentHashMap.newKeySet();
    private final Set<String> stale = ConcurrentHashMap.newKeySet();

    private final Set<String> unsaved = ConcurrentHashMap.newKeySet();
    private volatile boolean compared;
    private long historiesSavedNanos = System.nanoTime();

    public BucketCache(Path folder, Bucket bucket) {
        this.folder = folder;
        this.bucket = bucket;
    }

    @Override
    public void refresh(Path file) {
        try {
            fetchIfStale(nameOf(file));
        } catch (FarmException e) {
            LoggerFactory.getLogger(BucketCache.class).debug("{} is used as it is", file, e);
        }
    }

    @Override
    public void changed(Path file) {
        String name = nameOf(file);
        if (NAME.matcher(name).matches()) {
            settle(name);
            unsaved.add(name);
        }
    }

    @Override
    public Optional<Bucket.Signed> addressOf(Path file) {
        return Optional.of(nameOf(file))
                .filter(name -> !unsaved.contains(name) && Files.exists(file))
                .map(name -> bucket.sign(CACHE + name));
    }

    @Override
    public synchronized void clear() {
        stale.clear();
        unsaved.clear();
        Requests.forEach(PARTS, part -> Requests.forEach(inBucket(part).keySet(), name -> bucket.delete(CACHE + name)));
    }

    /** Makes the folder equal to the bucket, except for what has changed here meanwhile. */
    public void pull() {
        if (!compared) {
            PARTS.forEach(this::compare);
            compared = true;
            settled.clear();
        }
        Requests.forEach(List.copyOf(stale), this::fetchIfStale);
    }

    /** Saves the changes so far. Those that it cannot save wait for the next call. */
    public synchronized void push() {
        historiesSavedNanos = System.nanoTime();
        saveAll(List.copyOf(unsaved));
    }

    /**
     * As {@link #push}, but it saves the sources' histories only once in an interval. Each job of a source rewrites its history, and no
     * result depends on that.
     */
    public synchronized void pushResults(Duration interval) {
        if (System.nanoTime() - historiesSavedNanos >= interval.toNanos()) {
            push();
        } else {
            saveAll(unsaved.stream()
                    .filter(name -> !name.startsWith("history/"))
                    .toList());
        }
    }

    private void saveAll(List<String> names) {
        Requests.forEach(names, name -> {
            unsaved.remove(name);
            try {
                save(name);
            } catch (RuntimeException e) {
                unsaved.add(name);
                throw e;
            }
        });
    }

    /** Adds the files that the bucket lacks, and leaves the folder as it is. Returns how many. */
    public int seed() {
        int count = 0;
        for (String part : PARTS) {
            Set<String> lacking = new HashSet<>(inFolder(part));
            lacking.removeAll(lacking.isEmpty() ? Set.of() : inBucket(part).keySet());
            Requests.forEach(lacking, name -> read(name).ifPresent(content -> bucket.put(CACHE + name, content)));
            count += lacking.size();
        }
        return count;
    }

    private void compare(String part) {
        Map<String, Instant> written = inBucket(part);
        Stream.concat(written.keySet().stream(), inFolder(part).stream())
                .distinct()
                .forEach(name -> {
                    synchronized (lockOf(name)) {
                        Instant there = written.get(name);
                        if (!settled.contains(name)
                                && (there == null || fileOf(name).lastModified() < there.toEpochMilli())) {
                            stale.add(name);
                        }
                    }
                });
    }

    private void fetchIfStale(String name) {
        synchronized (lockOf(name)) {
            if (compared ? !stale.contains(name) : settled.contains(name)) {
                return;
            }
            Optional<byte[]> content = bucket.get(CACHE + name);
            try {
                if (content.isPresent()) {
                    AtomicFiles.write(folder.resolve(name), content.get());
                } else {
                    Files.deleteIfExists(folder.resolve(name));
                }
            } catch (IOException e) {
                throw new FarmException("cannot copy the cache to " + folder, e);
            }
            settle(name);
        }
    }

    private void settle(String name) {
        synchronized (lockOf(name)) {
            stale.remove(name);
            if (!compared) {
                settled.add(name);
            }
        }
    }

    private void save(String name) {
        Optional<byte[]> content = read(name);
        if (content.isEmpty()) {
            bucket.delete(CACHE + name);
            return;
        }
        bucket.put(CACHE + name, content.get());
        // Or the bucket's copy would look newer to the next pull.
        fileOf(name).setLastModified(System.currentTimeMillis());
    }

    private Optional<byte[]> read(String name) {
        try {
            return Optional.of(Files.readAllBytes(folder.resolve(name)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new FarmException("cannot read the cache", e);
        }
    }

    private Map<String, Instant> inBucket(String part) {
        Map<String, Instant> written = new HashMap<>();
        bucket.list(CACHE + part).forEach(item -> written.put(item.key().substring(CACHE.length()), item.written()));
        written.keySet().removeIf(NAME.asMatchPredicate().negate());
        return written;
    }

    private List<String> inFolder(String part) {
        List<String> names = new ArrayList<>();
        try {
            for (int digit = 0; digit < 16; digit++) {
                Folders.list(folder.resolve(part + Integer.toHexString(digit))).stream()
                        .map(this::nameOf)
                        .filter(NAME.asMatchPredicate())
                        .forEach(names::add);
            }
        } catch (IOException e) {
            throw new FarmException("cannot read the cache", e);
        }
        return names;
    }

    private String nameOf(Path file) {
        return folder.relativize(file).toString();
    }

    private File fileOf(String name) {
        return folder.resolve(name).toFile();
    }

    private Object lockOf(String name) {
        return locks.get(Math.floorMod(name.hashCode(), locks.size()));
    }
}
