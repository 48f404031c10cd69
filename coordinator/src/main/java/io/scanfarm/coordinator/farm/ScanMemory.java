package io.scanfarm.coordinator.farm;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Lets as many scans run as the heap has room for. The others wait in line, by priority and then by age.
 *
 * <p>An eighth of the room is for small scans alone. So they need not wait behind a large one, and cannot starve it.
 */
final class ScanMemory {
    private final long smallRoom;
    private final long mainRoom;
    private final Predicate<String> isScheduled;
    private final Map<String, Share> shares = new HashMap<>();
    private final List<Waiter> line = new ArrayList<>();

    /** While a scan is loaded, the scheduler does not know it yet. */
    private record Share(long bytes, boolean small, boolean loading) {}

    private record Waiter(String scan, long bytes, Api.Priority priority) {}

    /** A scan that has been loaded keeps its share while it {@code isScheduled}. */
    ScanMemory(long bytes, Predicate<String> isScheduled) {
        this.smallRoom = bytes / 8;
        this.mainRoom = bytes - smallRoom;
        this.isScheduled = isScheduled;
    }

    /** Refuses a scan that would not fit even alone. */
    void requireFitsAlone(ScanSize size) {
        if (size.heapBytes() > mainRoom) {
            throw new InputException(
                    "this scan of " + Words.count(size.jobs(), "job") + " needs about " + Words.bytes(size.heapBytes())
                            + " of the coordinator's memory, which has " + Words.bytes(mainRoom)
                            + " for scans. Split it with --skip, or have the operator raise -Xmx in the coordinator's SCANFARM_JAVA_OPTS.");
        }
    }

    /** Whether the scan may be loaded now. If so, {@link #loaded} must follow, also after a failure. */
    synchronized boolean take(String scan, long bytes, Api.Priority priority) {
        return take(
                scan, bytes, line.isEmpty() || priority.compareTo(line.get(0).priority()) < 0);
    }

    synchronized void loaded(String scan) {
        shares.computeIfPresent(scan, (same, share) -> new Share(share.bytes(), share.small(), false));
    }

    synchronized void join(String scan, long bytes, Api.Priority priority) {
        line.add(new Waiter(scan, bytes, priority));
        line.sort(Comparator.comparing(Waiter::priority));
    }

    synchronized void leave(String scan) {
        line.removeIf(waiter -> waiter.scan().equals(scan));
    }

    /** Those that have waited, and are now to be loaded as after {@link #take}. */
    synchronized List<String> takeTurns() {
        List<String> starting = new ArrayList<>();
        for (Waiter waiter : List.copyOf(line)) {
            if (take(waiter.scan(), waiter.bytes(), waiter.equals(line.get(0)))) {
                line.remove(waiter);
                starting.add(waiter.scan());
            }
        }
        return starting;
    }

    /** The next one first. */
    synchronized List<String> line() {
        return line.stream().map(Waiter::scan).toList();
    }

    private boolean take(String scan, long bytes, boolean isNext) {
        shares.entrySet().removeIf(entry -> !entry.getValue().loading() && !isScheduled.test(entry.getKey()));
        boolean small = bytes <= smallRoom - used(true);
        if (small || (isNext && bytes <= mainRoom - used(false))) {
            shares.put(scan, new Share(bytes, small, true));
            return true;
        }
        return false;
    }

    private long used(boolean small) {
        return shares.values().stream()
                .filter(share -> share.small() == small)
                .mapToLong(Share::bytes)
                .sum();
    }
}
