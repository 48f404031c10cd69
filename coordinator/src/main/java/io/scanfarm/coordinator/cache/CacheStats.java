package io.scanfarm.coordinator.cache;

import java.util.SortedMap;

/**
 * What {@code scanfarm cache stats} shows.
 *
 * @param misses by {@link MissReason#label}
 */
public record CacheStats(
        String folder,
        long entries,
        long bytes,
        long limitBytes,
        long hits,
        long savedMs,
        SortedMap<String, Long> misses) {}
