package io.scanfarm.coordinator.farm;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.common.snapshot.Tree;
import io.scanfarm.coordinator.blobs.SpaceBlobs;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A walk over an uploaded snapshot: which blobs it has, which of them are missing, and whether it is within the limits. */
final class SnapshotSurvey {
    private final SpaceBlobs blobs;
    private final SnapshotTrees folders;
    private final Set<Digest> missingTrees = new LinkedHashSet<>();
    private final List<Snapshot.Mount> mounts;
    private final Map<Digest, Extent> extents = new LinkedHashMap<>();

    // Only worked out when asked for, since most walks end with folders that are still to be uploaded.
    private @Nullable Set<Digest> files;

    /** A folder counts each time it occurs, since a few small blobs can describe a tree without end. */
    private record Extent(long entries, int depth) {}

    /**
     * Walks a snapshot.
     *
     * @throws InputException if it is too large, too deep, or malformed
     */
    SnapshotSurvey(Snapshot snapshot, SpaceBlobs blobs, SnapshotTrees folders) {
        this.blobs = blobs;
        this.folders = folders;
        this.mounts = snapshot.mounts();
        snapshot.checkPlaces();
        refuseAbove(snapshot.mounts().size(), Limits.MOUNTS, "separate folders");
        long entries = 0;
        for (Snapshot.Mount mount : snapshot.mounts()) {
            entries += mount.folder() ? visit(mount.digest(), 0).entries() : 1;
            refuseAbove(entries, Limits.SNAPSHOT_ENTRIES, "files and folders");
        }
    }

    /** What lies below these is not known yet. */
    List<Digest> missingTrees() {
        return List.copyOf(missingTrees);
    }

    List<Digest> missingFiles() {
        return blobs.missing(files());
    }

    Stream<Digest> allBlobs() {
        return Stream.concat(extents.keySet().stream(), files().stream());
    }

    private Set<Digest> files() {
        if (files == null) {
            files = Stream.concat(
                            mounts.stream().filter(mount -> !mount.folder()).map(Snapshot.Mount::digest),
                            extents.keySet().stream()
                                    .filter(tree -> !missingTrees.contains(tree))
                                    .flatMap(tree -> folders.entries(tree).values().stream())
                                    .filter(entry -> entry.kind() == Tree.Kind.FILE)
                                    .map(Tree.Entry::digest))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }
        return files;
    }

    private Extent visit(Digest digest, int level) {
        refuseAbove(level, Limits.FOLDER_DEPTH, "folders within each other");
        Extent extent = extents.get(digest);
        if (extent == null) {
            extent = walk(digest, level);
            extents.put(digest, extent);
        }
        refuseAbove(level + (long) extent.depth(), Limits.FOLDER_DEPTH, "folders within each other");
        return extent;
    }

    private Extent walk(Digest tree, int level) {
        if (missingTrees.contains(tree) || !blobs.has(tree)) {
            missingTrees.add(tree);
            return new Extent(1, 0);
        }
        List<Digest> below = folders.entries(tree).values().stream()
                .filter(entry -> entry.kind() == Tree.Kind.FOLDER)
                .map(Tree.Entry::digest)
                .filter(folder -> !extents.containsKey(folder))
                .toList();
        missingTrees.addAll(blobs.missing(below));
        blobs.prefetch(
                below.stream().filter(folder -> !missingTrees.contains(folder)).toList());
        long entries = 1;
        int depth = 0;
        for (Tree.Entry entry : folders.entries(tree).values()) {
            Extent child = entry.kind() == Tree.Kind.FOLDER ? visit(entry.digest(), level + 1) : new Extent(1, 0);
            entries += child.entries();
            depth = Math.max(depth, child.depth() + 1);
            refuseAbove(entries, Limits.SNAPSHOT_ENTRIES, "files and folders");
        }
        return new Extent(entries, depth);
    }

    private static void refuseAbove(long count, int limit, String what) {
        if (count > limit) {
            throw new InputException("the sources have more than " + limit + " " + what
                    + ". See them with --list-inputs, and leave some out with .scanfarmignore.");
        }
    }
}
