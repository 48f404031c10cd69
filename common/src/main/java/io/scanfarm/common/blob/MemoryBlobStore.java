package io.scanfarm.common.blob;

import io.scanfarm.common.digest.Digest;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The store of a run on one machine. */
public final class MemoryBlobStore implements BlobStore {
    private final Map<Digest, byte[]> blobs = new ConcurrentHashMap<>();

    @Override
    public Digest put(byte[] content) {
        Digest digest = Digest.of(content);
        blobs.put(digest, content);
        return digest;
    }

    @Override
    public Optional<byte[]> find(Digest digest) {
        return Optional.ofNullable(blobs.get(digest));
    }

    @Override
    public void discard(Digest digest) {
        blobs.remove(digest);
    }
}
