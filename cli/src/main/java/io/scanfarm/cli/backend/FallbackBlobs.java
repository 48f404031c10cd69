package io.scanfarm.cli.backend;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import java.util.Optional;
import java.util.function.Function;

/** A store that looks in a second place for what it lacks. */
record FallbackBlobs(BlobStore store, Function<Digest, Optional<byte[]>> elsewhere) implements BlobStore {
    @Override
    public Digest put(byte[] content) {
        return store.put(content);
    }

    @Override
    public Optional<byte[]> find(Digest digest) {
        return store.find(digest).or(() -> elsewhere.apply(digest));
    }

    @Override
    public void discard(Digest digest) {
        store.discard(digest);
    }
}
