package io.scanfarm.coordinator.archive;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SystemFolders;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.database.DatabaseFile;
import io.scanfarm.coordinator.database.DatabaseReader;
import io.scanfarm.coordinator.farm.Spaces;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * An archive that has become a snapshot.
 *
 * @param database absent if the archive has none
 */
record Upload(SourceRoot root, Snapshot snapshot, FileView files, Optional<CompileDatabase> database) {
    private static final int SOURCES_TRIED = 1000;

    /** The database is copied to {@code scratch} on the way. {@code blobs} are those of the space. */
    static Upload unpack(
            Path archive, Path scratch, ArchiveOptions options, Spaces spaces, String space, BlobStore blobs) {
        ArchiveTree tree = new ArchiveTree(blobs, options.database(), scratch, () -> spaces.requireRoom(0));
        new ArchiveReader(tree, Limits.UNPACKED_BYTES).read(archive);
        long most = Math.min(Limits.COMMAND_BYTES, Runtime.getRuntime().maxMemory() / 8);
        if (scratch.toFile().length() > most) {
            throw new InputException("the compile database is larger than " + Words.bytes(most)
                    + ", the most that this coordinator has memory for.");
        }
        Optional<DatabaseFile> copy = tree.database().map(unused -> new DatabaseFile(scratch));
        try {
            Path root = rootOf(tree, copy, options);
            Snapshot snapshot = tree.snapshotAt(root);
            FileView files = spaces.files(space, snapshot);
            return new Upload(
                    new SourceRoot(root.toString()),
                    snapshot,
                    files,
                    copy.map(file -> DatabaseReader.read(
                            file, root.resolve(tree.database().orElseThrow()), files)));
        } catch (InputException e) {
            throw new InputException(
                    Errors.describe(e)
                            .replace(scratch.toString(), tree.database().orElse("")),
                    e);
        }
    }

    private static Path rootOf(ArchiveTree tree, Optional<DatabaseFile> database, ArchiveOptions options) {
        if (!options.root().isEmpty()) {
            if (!options.root().startsWith("/") || options.root().indexOf('\0') >= 0) {
                throw new InputException(
                        "'root' must be an absolute path: the folder in which the archive was packed.");
            }
            return Path.of(options.root(), tree.wrappers().toArray(String[]::new))
                    .normalize();
        }
        List<Path> sources =
                database.map(file -> file.someSources(SOURCES_TRIED)).orElse(List.of());
        return sources.isEmpty()
                ? Path.of(SystemFolders.SOURCE)
                : tree.placeFor(sources)
                        .orElseThrow(() -> new InputException("the archive has none of its database's sources, such as "
                                + sources.get(0) + ". Pack the sources and the build folder together."));
    }
}
