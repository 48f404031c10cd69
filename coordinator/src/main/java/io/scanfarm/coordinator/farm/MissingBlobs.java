package io.scanfarm.coordinator.farm;

import io.scanfarm.common.blob.FileBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.common.snapshot.Tree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * What a blob store lacks of a snapshot.
 *
 * @param trees what lies below these is not known yet
 */
record MissingBlobs(Set<Digest> trees, Set<Digest> files) {
    static MissingBlobs of(Snapshot snapshot, FileBlobStore blobs, SnapshotTrees folders) {
        MissingBlobs missing = new MissingBlobs(new LinkedHashSet<>(), new LinkedHashSet<>());
        Set<Digest> seen = new HashSet<>();
        Deque<Digest> open = new ArrayDeque<>();
        BiConsumer<Digest, Boolean> visit = (digest, isFolder) -> {
            if (isFolder && seen.add(digest)) {
                open.add(digest);
            } else if (!isFolder && !blobs.has(digest)) {
                missing.files.add(digest);
            }
        };
        snapshot.mounts().forEach(mount -> visit.accept(mount.digest(), mount.folder()));
        for (Digest tree = open.poll(); tree != null; tree = open.poll()) {
            if (blobs.has(tree)) {
                folders.entries(tree).values().stream()
                        .filter(entry -> entry.kind() != Tree.Kind.LINK)
                        .forEach(entry -> visit.accept(entry.digest(), entry.kind() == Tree.Kind.FOLDER));
            } else {
                missing.trees.add(tree);
            }
        }
        return missing;
    }
}
