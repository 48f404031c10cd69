package io.scanfarm.coordinator.schedule;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/**
 * Gives out jobs in an order that keeps slots busy. The long ones go first, so that none starts when the others are through. On a large farm
 * that alone would leave the short ones for the end, where they finish faster than they can be dispatched. So once all slots have a job, the
 * shortest go out between the long ones.
 */
final class LongestFirst<T> {
    /** About what it takes the coordinator to send a job and to book its result. */
    private static final long DISPATCH_MS = 1;

    private final ToLongFunction<T> runMs;
    private final NavigableSet<Entry<T>> entries;
    private long added;
    private long totalMs;

    /** By how much the jobs that have gone out were longer than they had to be. */
    private long spareMs;

    /** The number tells equal jobs apart. */
    private record Entry<T>(T job, long number) {}

    /** {@code order} puts the long jobs first. */
    LongestFirst(Comparator<T> order, ToLongFunction<T> runMs) {
        this.runMs = runMs;
        this.entries = new TreeSet<>(Comparator.comparing(Entry<T>::job, order).thenComparingLong(Entry::number));
    }

    void add(T job) {
        entries.add(new Entry<>(job, added++));
        totalMs += runMs.applyAsLong(job);
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** {@code busySlots} is 0 as long as some of the slots have had no job. */
    T take(int busySlots) {
        // Jobs of this mean length come back no faster than they can be replaced, or else as evenly as they can.
        long paceMs = Math.min(busySlots * DISPATCH_MS, totalMs / entries.size());
        boolean takesShort = spareMs > 0 && runMs.applyAsLong(entries.last().job()) < paceMs;
        Entry<T> next = takesShort ? entries.last() : entries.first();
        entries.remove(next);
        long takenMs = runMs.applyAsLong(next.job());
        totalMs -= takenMs;
        spareMs = busySlots == 0 ? 0 : spareMs + takenMs - paceMs;
        return next.job();
    }
}
