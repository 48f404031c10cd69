package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.digest.Digest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** The jobs that are about to run or running. An equal job, of whichever scan, waits for the first and does not run too. */
final class InFlight {
    private final Map<Digest, Group> groups = new HashMap<>();
    private final AtomicLong ended = new AtomicLong();

    private record Group(Task first, List<Task> waiting) {}

    /** Returns the task that this one now waits for. Nothing if it is the first, and so must run. */
    synchronized Optional<Task> startOrWait(Task task) {
        if (!task.canShare()) {
            return Optional.empty();
        }
        Optional<Group> known =
                Optional.ofNullable(groups.putIfAbsent(task.sharingKey(), new Group(task, new ArrayList<>())));
        known.ifPresent(group -> group.waiting().add(task));
        return known.map(Group::first);
    }

    /** Notes that a task which was the first has ended, and returns those that waited for it. */
    synchronized List<Task> end(Task first) {
        ended.incrementAndGet();
        Group group = first.canShare() ? groups.remove(first.sharingKey()) : null;
        return group == null ? List.of() : group.waiting();
    }

    /** If this changed between a miss and {@link #startOrWait}, the result may have been stored meanwhile. */
    long endedCount() {
        return ended.get();
    }
}
