package io.scanfarm.common.snapshot;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Everything that a scan's jobs may read.
 *
 * @param mounts in path order; none lies within another
 */
public record Snapshot(List<Mount> mounts) {
    /** Refuses mounts that would leave their place in a container, or cover the image's own files. */
    public void checkPlaces() {
        Set<String> paths = new HashSet<>();
        mounts.forEach(mount -> paths.add(mount.path()));
        for (Mount mount : mounts) {
            String path = mount.path();
            boolean plain =
                    path.startsWith("/") && Stream.of("//", "/./", "/../", "\0").noneMatch((path + "/")::contains);
            if (!plain
                    || SystemFolders.isReserved(path)
                    || paths.size() < mounts.size()
                    || new SourceRoot(path).ancestors().stream().anyMatch(paths::contains)) {
                throw new InputException("sources cannot be placed at " + path
                        + " in a container; move the project to a folder of its own");
            }
        }
    }

    /** A folder's tree or a file's content, and the absolute path that it stands at. */
    public record Mount(String path, boolean folder, Digest digest) {}
}
