package io.scanfarm.coordinator.snapshot;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.snapshot.Snapshot;
import java.util.Map;

/**
 * A snapshot of files on this machine, and where its blobs come from.
 *
 * @param files by path
 */
public record LocalSnapshot(Snapshot snapshot, Map<Digest, byte[]> trees, Map<String, File> files) {
    /** One of its files. */
    public record File(Digest digest, long size) {}
}
