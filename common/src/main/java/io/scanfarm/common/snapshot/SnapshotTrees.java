package io.scanfarm.common.snapshot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads the folders of snapshots from a blob store, and keeps the recent ones. */
public final class SnapshotTrees {
    private static final int TREES_KEPT = 20_000;
    private static final int MOST_LINKS = 40;
    /** Each edit makes new versions of its folders, and the old ones would pile up in a service. */
    private static final Duration FORGETTING_INTERVAL = Duration.ofMinutes(2);

    private final Function<Digest, byte[]> blobs;
    private final Memo<Digest, SortedMap<String, Tree.Entry>> trees = new Memo<>(TREES_KEPT);

    public SnapshotTrees(Function<Digest, byte[]> blobs) {
        this.blobs = blobs;
    }

    /** What a path leads to. */
    public sealed interface Target {}

    /** A file or a folder of the snapshot, at a path free of links. */
    public record Present(String path, boolean folder, Digest digest) implements Target {}

    /** Nothing: the path lies in a mount that does not have it. */
    public record Absent() implements Target {}

    /** The path lies outside every mount, so the image decides what is there. */
    public record Outside() implements Target {}

    /** A folder's entries, by name. */
    public SortedMap<String, Tree.Entry> entries(Digest tree) {
        trees.forgetIdleEvery(FORGETTING_INTERVAL);
        return trees.get(tree, () -> {
            SortedMap<String, Tree.Entry> entries = new TreeMap<>();
            try {
                Json.read(blobs.apply(tree), Tree.class).entries().forEach(entry -> entries.put(entry.name(), entry));
            } catch (UncheckedIOException e) {
                Throwable reason = requireNonNull(e.getCause()).getCause();
                throw new InputException(
                        "blob " + tree + " is not a valid folder"
                                + (reason instanceof InputException ? ": " + reason.getMessage() : ""),
                        e);
            }
            return entries;
        });
    }

    /** Follows an absolute path as the kernel would in a container with the snapshot's mounts. */
    public Target resolve(Snapshot snapshot, String path) {
        Deque<String> left = new ArrayDeque<>(List.of(path.split("/")));
        Deque<Target> walked = new ArrayDeque<>();
        String at = "";
        int links = 0;
        while (!left.isEmpty()) {
            String name = left.removeFirst();
            Target here = walked.peekLast();
            if (here instanceof Present present && !present.folder()) {
                return new Absent();
            } else if (name.equals("..")) {
                walked.pollLast();
                at = at.substring(0, Math.max(0, at.lastIndexOf('/')));
            } else if (!name.isEmpty() && !name.equals(".")) {
                Tree.Entry entry = here instanceof Present folder
                        ? entries(folder.digest()).get(name)
                        : null;
                if (here instanceof Present && (entry == null || links > MOST_LINKS)) {
                    return new Absent();
                } else if (entry != null && entry.kind() == Tree.Kind.LINK) {
                    links++;
                    String[] parts = entry.content().split("/");
                    IntStream.range(0, parts.length).forEach(i -> left.addFirst(parts[parts.length - 1 - i]));
                } else {
                    at = at + "/" + name;
                    walked.addLast(
                            entry == null
                                    ? mountAt(snapshot, at)
                                    : new Present(at, entry.kind() == Tree.Kind.FOLDER, entry.digest()));
                }
            }
        }
        return requireNonNullElse(walked.peekLast(), new Outside());
    }

    private static Target mountAt(Snapshot snapshot, String path) {
        for (Snapshot.Mount mount : snapshot.mounts()) {
            if (mount.path().equals(path)) {
                return new Present(path, mount.folder(), mount.digest());
            }
        }
        return new Outside();
    }
}
