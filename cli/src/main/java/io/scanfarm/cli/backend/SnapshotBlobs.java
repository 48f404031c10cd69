package io.scanfarm.cli.backend;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.submit.Sources;
import io.scanfarm.report.source.SourceLines;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The blobs of a scan in this process. A snapshot's files stay on disk until a container needs them. */
final class SnapshotBlobs implements BlobStore {
    private final BlobStore others = new MemoryBlobStore();
    private final Map<Digest, byte[]> trees;
    private final Map<Digest, String> paths = new HashMap<>();

    SnapshotBlobs(LocalSnapshot snapshot) {
        trees = snapshot.trees();
        snapshot.files().forEach((path, file) -> paths.put(file.digest(), path));
    }

    @Override
    public Digest put(byte[] content) {
        return others.put(content);
    }

    @Override
    public Optional<byte[]> find(Digest digest) {
        return others.find(digest)
                .or(() -> Optional.ofNullable(trees.get(digest)))
                .or(() -> Optional.ofNullable(paths.get(digest)).map(path -> read(path, digest)));
    }

    @Override
    public void discard(Digest digest) {
        others.discard(digest);
    }

    private static byte[] read(String path, Digest digest) {
        return SourceLines.readFile(path)
                .filter(content -> Digest.of(content).equals(digest))
                .orElseThrow(() -> new InputException(
                        path + " changed during the run; run again when the build is idle, or name it in "
                                + Sources.IGNORE_FILE));
    }
}
