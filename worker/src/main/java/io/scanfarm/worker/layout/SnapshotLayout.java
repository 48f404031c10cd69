package io.scanfarm.worker.layout;

import io.scanfarm.common.Internal;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.common.snapshot.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Lays a snapshot's mounts out under their digests, as hard links to a local copy of the blobs. A mount that
 * many scans share, such as {@code /usr/include}, is laid out once. One that no container uses any more is
 * rewritten into the next that is like it, so an edit costs only its own files.
 */
public final class SnapshotLayout {
    private static final int UNUSED_MOUNTS_KEPT = 64;

    private final Path mounts;
    private final Path blobFolder;
    private final FileBlobStore local;
    private final BlobStore remote;
    private final SnapshotTrees trees;
    private final MountUsers users = new MountUsers(UNUSED_MOUNTS_KEPT);
    private final AtomicLong generation = new AtomicLong();
    // Guarded by this.
    private final Set<Path> damaged = new HashSet<>();

    public SnapshotLayout(Path folder, BlobStore remote) {
        this.mounts = folder.resolve("mounts");
        this.blobFolder = folder.resolve("blobs");
        this.local = new FileBlobStore(blobFolder);
        this.remote = remote;
        this.trees = new SnapshotTrees(digest -> fetched(digest, "a folder of the snapshot"));
    }

    /** Where a mount is, once laid out. */
    public Path placeOf(Snapshot.Mount mount) {
        return mounts.resolve((mount.folder() ? "d-" : "f-") + mount.digest());
    }

    /** Every file and folder of a prepared snapshot. */
    public List<String> paths(Snapshot snapshot) {
        List<String> paths = new ArrayList<>();
        snapshot.mounts().forEach(mount -> addPaths(mount.path(), mount.folder(), mount.digest(), paths));
        return paths;
    }

    private void addPaths(String path, boolean folder, Digest digest, List<String> paths) {
        paths.add(path);
        if (folder) {
            trees.entries(digest).values().stream()
                    .filter(entry -> entry.kind() != Tree.Kind.LINK)
                    .forEach(entry -> addPaths(
                            path + "/" + entry.name(), entry.kind() == Tree.Kind.FOLDER, entry.digest(), paths));
        }
    }

    /** Fetches and lays out what is not here yet. None of it is rewritten before it is {@linkplain #release released}. */
    public synchronized void prepare(Snapshot snapshot) {
        snapshot.mounts().forEach(users::add);
        try {
            for (Snapshot.Mount mount : snapshot.mounts()) {
                Path place = placeOf(mount);
                if (!Files.exists(place)) {
                    Path partial = Files.createDirectories(mounts).resolve("partial");
                    Folders.delete(partial);
                    layOut(mount, partial, damaged.contains(place));
                    Files.move(partial, place, StandardCopyOption.ATOMIC_MOVE);
                    damaged.remove(place);
                }
                Files.setLastModifiedTime(place, FileTime.from(Instant.now()));
            }
        } catch (IOException e) {
            throw new FarmException("cannot lay the sources out in " + mounts, e);
        }
    }

    /** Says that one user is through with a snapshot, also if preparing it has failed. */
    @Internal
    public void release(Snapshot snapshot) {
        snapshot.mounts().forEach(users::remove);
    }

    /** A file of a prepared snapshot; links are followed within the snapshot, and never on this disk. */
    public Optional<byte[]> read(Snapshot snapshot, String path) {
        if (!(trees.resolve(snapshot, path) instanceof SnapshotTrees.Present file) || file.folder()) {
            return Optional.empty();
        }
        return Optional.of(fetched(file.digest(), path));
    }

    /** Trimming may have taken the local copy. */
    private byte[] fetched(Digest digest, String what) {
        return local.find(digest)
                .or(() -> remote.find(digest))
                .orElseThrow(() -> new FarmException("the farm has lost " + what));
    }

    /** What a path leads to in a prepared snapshot. */
    public SnapshotTrees.Target resolve(Snapshot snapshot, String path) {
        return trees.resolve(snapshot, path);
    }

    /** Throws a damaged mount away, to be laid out again. */
    synchronized void discard(Snapshot.Mount mount) {
        generation.incrementAndGet();
        damaged.add(placeOf(mount));
        try {
            remove(placeOf(mount));
        } catch (IOException e) {
            throw new FarmException("cannot remove damaged sources", e);
        }
    }

    /** Changes whenever a mount is thrown away. */
    long generation() {
        return generation.get();
    }

    /** Renames it first, so that a crash cannot leave half a mount under a name that is trusted. */
    private void remove(Path place) throws IOException {
        Folders.delete(mounts.resolve("partial"));
        if (Files.exists(place)) {
            Folders.delete(Files.move(place, mounts.resolve("partial")));
        }
    }

    /** Removes the least recently used mounts beyond a number, and then the blobs that no mount links to. */
    public void trim(Supplier<Set<Path>> inUse) {
        trim(inUse, UNUSED_MOUNTS_KEPT);
    }

    /** Removes all that is not in use, and what a full disk has left half done. */
    @Internal
    public synchronized void clear(Supplier<Set<Path>> inUse) {
        trim(inUse, -1);
    }

    private synchronized void trim(Supplier<Set<Path>> inUse, int kept) {
        try {
            List<Path> unused = new ArrayList<>(Folders.list(mounts));
            unused.removeAll(inUse.get());
            if (unused.size() <= kept) {
                return;
            }
            unused.sort(Comparator.comparingLong(place -> place.toFile().lastModified()));
            for (Path place : unused.subList(0, unused.size() - kept / 2)) {
                remove(place);
            }
            removeUnlinkedBlobs();
        } catch (IOException e) {
            throw new FarmException("cannot tidy " + mounts, e);
        }
    }

    private void removeUnlinkedBlobs() throws IOException {
        for (Path shard : Folders.list(blobFolder)) {
            for (Path blob : Folders.list(shard)) {
                if (TreeWriter.isUnlinked(blob)) {
                    Files.delete(blob);
                }
            }
        }
    }

    /** None if the farm no longer has the folder. */
    private Collection<Tree.Entry> entriesOf(Digest tree) {
        try {
            return trees.entries(tree).values();
        } catch (FarmException lost) {
            return List.of();
        }
    }

    /**
     * Reading all files of a large tree would take long, and {@link LayoutCheck} reads those that matter. So the local copies are trusted
     * until the mount {@code wasDamaged}.
     */
    private void layOut(Snapshot.Mount mount, Path partial, boolean wasDamaged) throws IOException {
        TreeWriter writer = new TreeWriter(
                local, remote, trees, wasDamaged ? digest -> local.find(digest).isPresent() : local::has);
        Optional<Snapshot.Mount> earlier =
                mount.folder() && !wasDamaged ? users.takeSpareFor(mount, this::entriesOf) : Optional.empty();
        if (earlier.isPresent()) {
            try {
                Files.move(placeOf(earlier.get()), partial, StandardCopyOption.ATOMIC_MOVE);
                writer.rewrite(partial, earlier.get().digest(), mount.digest());
                return;
            } catch (IOException | FarmException e) {
                LoggerFactory.getLogger(SnapshotLayout.class).debug("{} is laid out afresh", mount.path(), e);
                Folders.delete(partial);
            }
        }
        Tree.Kind kind = mount.folder() ? Tree.Kind.FOLDER : Tree.Kind.FILE;
        writer.write(
                Map.of(partial, new Tree.Entry("mount", kind, mount.digest().hex())));
    }
}
