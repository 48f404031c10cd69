package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.api.Api;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One project's tasks that wait for one queue. The scans of the highest priority take turns, and within a scan the task
 * that starts the longest chain goes first, after its {@link Task#isSample samples}, as far as {@link LongestFirst} keeps to that.
 */
final class Backlog {
    private static final Comparator<Task> LONGEST_FIRST = Comparator.comparing((Task task) -> !task.isSample())
            .thenComparingLong(task -> -task.chainMs())
            .thenComparingInt(Task::index);

    // In the order of their turns. It holds nothing that is empty.
    private final Map<ActiveScan, LongestFirst<Task>> scans = new LinkedHashMap<>();

    /** The task goes in a turn of {@code scan}, which is its own or waits for its result. */
    void add(Task task, ActiveScan scan) {
        scans.computeIfAbsent(
                        scan,
                        unused -> new LongestFirst<>(
                                LONGEST_FIRST, each -> each.estimate().runMs()))
                .add(task);
    }

    boolean isEmpty() {
        return scans.isEmpty();
    }

    /** The scans of the highest priority, in the order of their turns. */
    Stream<ActiveScan> foremost() {
        Optional<Api.Priority> highest =
                scans.keySet().stream().map(ActiveScan::priority).min(Comparator.naturalOrder());
        return scans.keySet().stream().filter(scan -> scan.priority() == highest.orElseThrow());
    }

    /** Takes a scan's next task, and ends its turn. */
    Task take(ActiveScan scan, int slots) {
        LongestFirst<Task> tasks = requireNonNull(scans.remove(scan));
        Task task = tasks.take(scan.turns() < slots ? 0 : slots);
        if (!tasks.isEmpty()) {
            scans.put(scan, tasks);
        }
        return task;
    }

    Set<ActiveScan> scans() {
        return scans.keySet();
    }

    void remove(ActiveScan scan) {
        scans.remove(scan);
    }
}
