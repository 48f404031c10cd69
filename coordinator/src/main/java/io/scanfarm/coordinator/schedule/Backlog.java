package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * The tasks that wait for one queue. Projects take turns. Within a project the scans of the highest priority take
 * turns, and within a scan the task that starts the longest chain goes first.
 */
final class Backlog {
    private static final Comparator<Task> LONGEST_FIRST =
            Comparator.comparingLong((Task task) -> -task.chainMs()).thenComparingInt(Task::index);

    // Both levels are in the order of their turns, and hold nothing that is empty.
    private final Map<String, Map<ActiveScan, PriorityQueue<Task>>> projects = new LinkedHashMap<>();

    void add(Task task) {
        projects.computeIfAbsent(task.owner().scan().owner().project(), unused -> new LinkedHashMap<>())
                .computeIfAbsent(task.owner(), unused -> new PriorityQueue<>(LONGEST_FIRST))
                .add(task);
    }

    Optional<Task> next() {
        return projects.keySet().stream().findFirst().map(project -> {
            Map<ActiveScan, PriorityQueue<Task>> scans = requireNonNull(projects.remove(project));
            ActiveScan scan = Collections.min(
                    scans.keySet(),
                    Comparator.comparing(candidate -> candidate.scan().owner().priority()));
            PriorityQueue<Task> tasks = requireNonNull(scans.remove(scan));
            Task task = tasks.remove();
            if (!tasks.isEmpty()) {
                scans.put(scan, tasks);
            }
            if (!scans.isEmpty()) {
                projects.put(project, scans);
            }
            return task;
        });
    }

    void remove(ActiveScan scan) {
        projects.values().forEach(scans -> scans.remove(scan));
        projects.values().removeIf(Map::isEmpty);
    }
}
