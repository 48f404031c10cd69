package io.scanfarm.common.snapshot;

import io.scanfarm.common.digest.Digest;
import java.util.List;

/**
 * Everything that a scan's jobs may read.
 *
 * @param mounts in path order; none lies within another
 */
public record Snapshot(List<Mount> mounts) {
    /** A folder's tree or a file's content, and the absolute path that it stands at. */
    public record Mount(String path, boolean folder, Digest digest) {}
}
