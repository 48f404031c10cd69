package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/** The tasks that wait for one queue: scans take turns, and within a scan the longest goes first. */
final class Backlog {
    private static final Comparator<Task> LONGEST_FIRST = Comparator.comparingLong(
                    (Task task) -> -task.estimate().runMs())
            .thenComparingInt(task -> task.unit().id());

    // In the order of their turns. No scan is here with an empty queue.
    private final Map<ActiveScan, PriorityQueue<Task>> byScan = new LinkedHashMap<>();

    void add(Task task) {
        byScan.computeIfAbsent(task.owner(), unused -> new PriorityQueue<>(LONGEST_FIRST))
                .add(task);
    }

    Optional<Task> next() {
        return byScan.keySet().stream().findFirst().map(scan -> {
            PriorityQueue<Task> tasks = requireNonNull(byScan.remove(scan));
            Task task = tasks.remove();
            if (!tasks.isEmpty()) {
                byScan.put(scan, tasks);
            }
            return task;
        });
    }

    Collection<Task> remove(ActiveScan scan) {
        return requireNonNullElse(byScan.remove(scan), List.of());
    }

    int size() {
        return byScan.values().stream().mapToInt(PriorityQueue::size).sum();
    }
}
