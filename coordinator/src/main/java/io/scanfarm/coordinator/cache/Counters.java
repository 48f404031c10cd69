package io.scanfarm.coordinator.cache;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a cache has done since it was cleared.
 *
 * @param bytes an estimate of its size that errs upwards, and that eviction corrects
 * @param misses by {@link MissReason#label}
 */
record Counters(int version, long bytes, long hits, long savedMs, SortedMap<String, Long> misses) {
    static final int VERSION = 1;
    static final Counters NONE = new Counters(VERSION, 0, 0, 0, Collections.emptySortedMap());

    Counters plus(Counters more) {
        SortedMap<String, Long> all = new TreeMap<>(misses);
        more.misses.forEach((reason, count) -> all.merge(reason, count, Long::sum));
        return new Counters(VERSION, bytes + more.bytes, hits + more.hits, savedMs + more.savedMs, all);
    }

    Counters withBytes(long size) {
        return new Counters(VERSION, size, hits, savedMs, misses);
    }
}
