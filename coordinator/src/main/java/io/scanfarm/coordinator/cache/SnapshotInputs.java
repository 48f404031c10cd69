package io.scanfarm.coordinator.cache;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The files of an uploaded snapshot, which never change. */
public final class SnapshotInputs implements Inputs {
    private final SourceRoot root;
    private final Snapshot snapshot;
    private final SnapshotTrees trees;
    private final Map<String, SnapshotTrees.Target> targets = new ConcurrentHashMap<>();

    public SnapshotInputs(SourceRoot root, Snapshot snapshot, SnapshotTrees trees) {
        this.root = root;
        this.snapshot = snapshot;
        this.trees = trees;
    }

    static String digestOf(Snapshot snapshot, SourceRoot root) {
        return Digest.of(snapshot.mounts().stream()
                        .map(mount -> root.portable(mount.path()) + "\0" + mount.digest())
                        .sorted()
                        .collect(Collectors.joining("\0")))
                .hex();
    }

    @Override
    public String state(String path, Access access) {
        SnapshotTrees.Target target = targets.computeIfAbsent(path, unused -> trees.resolve(snapshot, path));
        if (!(target instanceof SnapshotTrees.Present present)) {
            return target instanceof SnapshotTrees.Absent ? ABSENT : OUTSIDE;
        }
        if (present.folder()) {
            return Inputs.ofFolder(access, () -> trees.entries(present.digest()).keySet());
        }
        return access == Access.READ ? Inputs.ofContent(present.digest(), path, present.path(), root) : "f";
    }

    @Override
    public String stateOfEverything() {
        return digestOf(snapshot, root);
    }

    @Override
    public Since since(long epochMillis) {
        return new Since() {
            @Override
            public Optional<String> state(String path, Access access) {
                return Optional.of(SnapshotInputs.this.state(path, access));
            }

            @Override
            public Optional<String> stateOfEverything() {
                return Optional.of(SnapshotInputs.this.stateOfEverything());
            }
        };
    }
}
