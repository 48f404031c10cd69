package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.digest.Digest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** The jobs that are about to run or running. An equal job, of whichever scan, waits for the first and does not run too. */
final class InFlight {
    private final Map<Digest, List<Task>> waiting = new HashMap<>();
    private final AtomicLong ended = new AtomicLong();

    /** Returns whether the task is the first, and so must run. If not, it now waits. */
    synchronized boolean startOrWait(Task task) {
        if (!task.canShare()) {
            return true;
        }
        List<Task> others = waiting.putIfAbsent(task.sharingKey(), new ArrayList<>());
        if (others != null) {
            others.add(task);
        }
        return others == null;
    }

    /** Notes that a task which was the first has ended, and returns those that waited for it. */
    synchronized List<Task> end(Task first) {
        ended.incrementAndGet();
        return first.canShare() ? requireNonNullElse(waiting.remove(first.sharingKey()), List.of()) : List.of();
    }

    /** If this changed between a miss and {@link #startOrWait}, the result may have been stored meanwhile. */
    long endedCount() {
        return ended.get();
    }
}
