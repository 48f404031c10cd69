package io.scanfarm.worker;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;

/** Admits jobs by cores and by the memory that they needed last time: the urgent ones first, and else in the order of their arrival. */
public final class Slots {
    private static final int MEBIBYTE_SHIFT = 20;

    private final int count;
    private final int totalMebibytes;

    // All guarded by this. Only the first in line may start, so that small jobs do not starve a large one.
    private final Queue<Claim> line = new PriorityQueue<>(
            Comparator.comparing((Claim claim) -> !claim.urgent()).thenComparingLong(Claim::arrival));
    private long arrivals;
    private int usedSlots;
    private int usedMebibytes;

    private record Claim(int slots, int mebibytes, boolean urgent, long arrival) {}

    public Slots(int count, long memoryBytes) {
        this.count = count;
        this.totalMebibytes = (int) Math.max(1, memoryBytes >> MEBIBYTE_SHIFT);
    }

    /** Slots that share four fifths of the machine's memory, or of its container's. */
    public static Slots ofThisMachine(int count) {
        return new Slots(count, MachineMemory.totalBytes() / 5 * 4);
    }

    public int count() {
        return count;
    }

    /** How many are taken. */
    public synchronized int busy() {
        return usedSlots;
    }

    /** Runs a task when there is room for it. One that needs more than all the memory runs alone. */
    public <T> T run(long expectedBytes, Supplier<T> task) throws InterruptedException {
        return run(expectedBytes, false, task);
    }

    <T> T run(long expectedBytes, boolean urgent, Supplier<T> task) throws InterruptedException {
        return runWith(
                acquire(1, (int) Math.min(totalMebibytes, Math.max(0, expectedBytes >> MEBIBYTE_SHIFT)), urgent), task);
    }

    /** Runs a task with all the memory, and nothing beside it. */
    public <T> T runAlone(Supplier<T> task) throws InterruptedException {
        return runWith(acquire(count, totalMebibytes, false), task);
    }

    private <T> T runWith(Claim claim, Supplier<T> task) {
        try {
            return task.get();
        } finally {
            release(claim);
        }
    }

    private synchronized Claim acquire(int slots, int mebibytes, boolean urgent) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Claim claim = new Claim(slots, mebibytes, urgent, arrivals++);
        line.add(claim);
        try {
            while (!claim.equals(line.peek())
                    || usedSlots + slots > count
                    || (long) usedMebibytes + mebibytes > totalMebibytes) {
                wait();
            }
        } finally {
            line.remove(claim);
            notifyAll();
        }
        usedSlots += slots;
        usedMebibytes += mebibytes;
        return claim;
    }

    private synchronized void release(Claim claim) {
        usedSlots -= claim.slots();
        usedMebibytes -= claim.mebibytes();
        notifyAll();
    }
}
