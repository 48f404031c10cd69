package io.scanfarm.coordinator.cache;

import io.scanfarm.common.Internal;
import io.scanfarm.coordinator.bucket.Bucket;
import java.nio.file.Path;
import java.util.Optional;

/** A second place for a cache's files, which outlives the folder. */
@Internal
public interface CacheMirror {
    CacheMirror NONE = new CacheMirror() {};

    /** Brings a file up to date before it is used. It never fails: without its cache, scanfarm is only slow. */
    default void refresh(Path file) {}

    /** The file has been written or removed. */
    default void changed(Path file) {}

    /** Where a worker can fetch a file by itself. The answer may be out of date. */
    default Optional<Bucket.Signed> addressOf(Path file) {
        return Optional.empty();
    }

    default void clear() {}
}
