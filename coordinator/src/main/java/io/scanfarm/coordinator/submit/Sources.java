package io.scanfarm.coordinator.submit;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.database.SourceRoots;
import io.scanfarm.coordinator.plan.SettingsFile;
import io.scanfarm.coordinator.snapshot.FileDigests;
import io.scanfarm.coordinator.snapshot.InputRules;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.snapshot.NeededPaths;
import io.scanfarm.coordinator.snapshot.SnapshotBuilder;
import io.scanfarm.coordinator.snapshot.SourceTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A checkout on this machine: where it starts, which files it has, and what of it a farm is sent. */
@Internal
public final class Sources {
    /** The file that keeps others from being sent. */
    public static final String IGNORE_FILE = InputRules.IGNORE_FILE;

    private Sources() {}

    /** The checkout that a folder is in, or else the folder itself. */
    public static SourceRoot rootAround(Path folder) {
        return SourceRoots.around(folder);
    }

    /** Whether a folder holds far more than one project, so that it must never be uploaded whole. */
    public static boolean isTooBroad(Path folder) {
        return SourceRoots.isTooBroad(folder);
    }

    public static boolean isVersionControl(String name) {
        return InputRules.isVersionControl(name);
    }

    /** The absolute paths of the files in a folder. What git ignores is only among them {@code withBuilt}. */
    public static List<String> files(SourceRoot root, Path folder, boolean withBuilt) {
        return withBuilt
                ? SourceTree.withBuilt(root, folder, Disk.FILES)
                : SourceTree.sources(root, folder, Disk.FILES);
    }

    /** Digests files, and with {@code remember} keeps the digests in the cache from run to run. */
    public static FileDigests digests(SourceRoot root, CacheFolder cache, boolean remember) {
        return new FileDigests(Optional.of(cache.digests()).filter(unused -> remember), root);
    }

    /** All that the jobs of some units may read. */
    public static LocalSnapshot snapshot(
            ScanContext context, List<Unit> units, CacheFolder cache, FileDigests digests) {
        return SnapshotBuilder.build(
                NeededPaths.of(context, units), new InputRules(context.root(), cache.path()), digests);
    }

    /** The nearest {@code .scanfarm.yml} from a folder up to the source root, or else the root's. */
    public static Optional<SettingsFile> settings(Path folder, SourceRoot root) {
        return SettingsFile.find(folder, root, Disk.FILES);
    }
}
