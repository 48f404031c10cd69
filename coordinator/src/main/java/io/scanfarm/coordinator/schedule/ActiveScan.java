package io.scanfarm.coordinator.schedule;

import io.scanfarm.coordinator.cache.ResultCache;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** A scan with unfinished jobs. */
final class ActiveScan {
    private final Scan scan;
    private final ResultCache.View cache;
    private final long startedAt;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicLong workMs = new AtomicLong();
    private final AtomicLong workDoneMs = new AtomicLong();
    private volatile boolean cancelled;

    ActiveScan(Scan scan, ResultCache.View cache, long startedAt) {
        this.scan = scan;
        this.cache = cache;
        this.startedAt = startedAt;
    }

    Scan scan() {
        return scan;
    }

    ResultCache.View cache() {
        return cache;
    }

    long startedAt() {
        return startedAt;
    }

    void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    void expect(int jobs) {
        unfinished.addAndGet(jobs);
    }

    /** Returns whether these were the last. */
    boolean finish(int jobs) {
        return unfinished.addAndGet(-jobs) == 0;
    }

    void addWork(long expectedMs) {
        workMs.addAndGet(expectedMs);
    }

    void workDone(long expectedMs) {
        workDoneMs.addAndGet(expectedMs);
    }

    /** The share of the expected run time that is behind us. Counting jobs would mislead: the longest go first. */
    double workFraction() {
        return (double) workDoneMs.get() / Math.max(1, workMs.get());
    }
}
