package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.queue.JobQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Keeps the backlog, and lets only a short window of it into each queue, so that its order stays ours to change. */
final class Dispatcher {
    private final JobQueue queue;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Map<String, Task> sent = new HashMap<>();

    private static final class Lane {
        private final Backlog backlog = new Backlog();
        private int window;
        private int sent;
    }

    Dispatcher(JobQueue queue) {
        this.queue = queue;
    }

    synchronized void setWindow(String name, int jobs) {
        lane(name).window = jobs;
    }

    /** Returns the tasks that it refuses, because their scan is cancelled. */
    synchronized List<Task> add(Collection<Task> tasks) {
        List<Task> refused = new ArrayList<>();
        for (Task task : tasks) {
            if (task.owner().isCancelled()) {
                refused.add(task);
            } else {
                lane(task.route().queue()).backlog.add(task);
            }
        }
        return refused;
    }

    /** The task of a job that is in a queue or with a worker. */
    synchronized Optional<Task> sent(String job) {
        return Optional.ofNullable(sent.get(job));
    }

    /** Frees a sent task's place in the window. Returns false if another thread has taken the task over. */
    synchronized boolean retire(Task task) {
        boolean wasSent = sent.remove(task.id()) != null;
        lane(task.route().queue()).sent -= wasSent ? 1 : 0;
        return wasSent;
    }

    /** Removes and returns all of a scan's tasks. */
    synchronized List<Task> remove(ActiveScan scan) {
        List<Task> removed = new ArrayList<>(
                sent.values().stream().filter(task -> task.owner().equals(scan)).toList());
        removed.forEach(this::retire);
        lanes.values().forEach(lane -> removed.addAll(lane.backlog.remove(scan)));
        return removed;
    }

    synchronized int waiting() {
        return lanes.values().stream().mapToInt(lane -> lane.backlog.size()).sum();
    }

    synchronized int inFlight() {
        return sent.size();
    }

    /** Fills the windows. If the queue refuses, the tasks wait for the next call. */
    void dispatch() {
        List<Task> unsent = take();
        try {
            for (Map.Entry<String, List<Task>> batch : unsent.stream()
                    .collect(Collectors.groupingBy(task -> task.route().queue()))
                    .entrySet()) {
                queue.publish(
                        batch.getKey(), batch.getValue().stream().map(Task::job).toList());
                unsent.removeIf(task -> task.route().queue().equals(batch.getKey()));
            }
        } catch (FarmException e) {
            LoggerFactory.getLogger(Dispatcher.class).warn("Jobs wait: {}", e.getMessage());
            takeBack(unsent);
        }
    }

    private synchronized void takeBack(List<Task> tasks) {
        for (Task task : tasks) {
            if (retire(task)) {
                lane(task.route().queue()).backlog.add(task);
            }
        }
    }

    private synchronized List<Task> take() {
        List<Task> taken = new ArrayList<>();
        for (Lane lane : lanes.values()) {
            while (lane.sent < lane.window) {
                Optional<Task> next = lane.backlog.next();
                if (next.isEmpty()) {
                    break;
                }
                lane.sent++;
                sent.put(next.get().id(), next.get());
                taken.add(next.get());
            }
        }
        return taken;
    }

    private Lane lane(String name) {
        return lanes.computeIfAbsent(name, unused -> new Lane());
    }
}
