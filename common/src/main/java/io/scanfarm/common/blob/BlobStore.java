package io.scanfarm.common.blob;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.json.Json;
import java.util.Collection;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Bytes by digest. What a store returns always matches the digest asked for. */
public interface BlobStore {
    Digest put(byte[] content);

    /** Nothing if the blob is absent or damaged. */
    Optional<byte[]> find(Digest digest);

    /** Says that a blob has served its purpose. */
    void discard(Digest digest);

    /** Hands over each of the blobs that the store has; a remote store does so in few requests. */
    default void findAll(Collection<Digest> digests, BiConsumer<Digest, byte[]> receiver) {
        digests.forEach(digest -> find(digest).ifPresent(content -> receiver.accept(digest, content)));
    }

    default Digest putJson(Object value) {
        return put(Json.write(value));
    }

    default <T> T readJson(Digest digest, Class<T> type) {
        return Json.read(read(digest), type);
    }

    /** A blob that must be there. */
    default byte[] read(Digest digest) {
        return find(digest).orElseThrow(() -> new FarmException("the blob store lacks " + digest));
    }
}
