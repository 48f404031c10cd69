package io.scanfarm.worker.layout;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.worker.sandbox.DamagedInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * Checks that what jobs read of a laid-out snapshot was what the snapshot says. A mount stays on the worker's disk
 * for many scans, and a damaged file there would give wrong findings, which the cache would then keep.
 */
public final class LayoutCheck {
    private final SnapshotLayout layout;
    private final Snapshot snapshot;
    private final long generation;
    private final Set<String> checked = new HashSet<>();

    /** For one container, whose mounts are as they are laid out now. */
    public LayoutCheck(SnapshotLayout layout, Snapshot snapshot) {
        this.layout = layout;
        this.snapshot = snapshot;
        this.generation = layout.generation();
    }

    /** False once any mount has been thrown away, since it may have been one of this container's. */
    public boolean isCurrent() {
        return generation == layout.generation();
    }

    public void verify(Collection<String> paths) {
        for (String path : paths) {
            if (checked.add(path) && layout.resolve(snapshot, path) instanceof SnapshotTrees.Present entry) {
                Snapshot.Mount mount = snapshot.mounts().stream()
                        .filter(candidate -> Path.of(entry.path()).startsWith(candidate.path()))
                        .findFirst()
                        .orElseThrow();
                if (!isIntact(
                        Path.of(layout.placeOf(mount)
                                + entry.path().substring(mount.path().length())),
                        entry)) {
                    layout.discard(mount);
                    throw new DamagedInputs(path);
                }
            }
        }
        if (!isCurrent()) {
            throw new DamagedInputs("a folder");
        }
    }

    private static boolean isIntact(Path copy, SnapshotTrees.Present entry) {
        try {
            return entry.folder()
                    ? Files.isDirectory(copy, NOFOLLOW_LINKS)
                    : Digest.ofFile(copy).equals(entry.digest());
        } catch (IOException e) {
            return false;
        }
    }
}
