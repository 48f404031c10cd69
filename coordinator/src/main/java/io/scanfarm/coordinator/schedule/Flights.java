package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.digest.Digest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Lets equal jobs wait for the first of them, whichever scans they are of. */
final class Flights {
    private final Map<Digest, List<Task>> followers = new HashMap<>();
    private final AtomicLong landings = new AtomicLong();

    /** Returns whether the task is the first, and so must run. */
    synchronized boolean lead(Task task) {
        if (!task.canShare()) {
            return true;
        }
        List<Task> waiting = followers.putIfAbsent(task.flight(), new ArrayList<>());
        if (waiting != null) {
            waiting.add(task);
        }
        return waiting == null;
    }

    /** Ends a leader's flight, and returns those that waited for it. */
    synchronized List<Task> land(Task leader) {
        landings.incrementAndGet();
        return leader.canShare() ? requireNonNullElse(followers.remove(leader.flight()), List.of()) : List.of();
    }

    /** If this changed between a miss and {@link #lead}, the result may have been stored meanwhile. */
    long landings() {
        return landings.get();
    }
}
