package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.job.JobResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * What one thread still has to do after something has happened. One result can make a whole chain of jobs ready, and
 * lists keep that off the stack.
 */
final class Agenda {
    /** Jobs whose needs have all ended. */
    final Deque<Ready> ready = new ArrayDeque<>();

    /** Tasks that waited for an equal one, which has ended. */
    final Deque<Task> released = new ArrayDeque<>();

    /** Results that needed no worker, and are not safe yet. */
    final List<Answer> answers = new ArrayList<>();

    final List<Task> toRun = new ArrayList<>();

    final List<Wanted> wanted = new ArrayList<>();

    /** A task whose result another scan waits for, and which may so go in that scan's turn. */
    record Wanted(Task task, ActiveScan by) {}

    record Ready(ActiveScan scan, int index) {}

    record Answer(ActiveScan scan, int index, JobResult result) {}

    void addReady(ActiveScan scan, List<Integer> indices) {
        indices.forEach(index -> ready.add(new Ready(scan, index)));
    }

    boolean hasJobsToDecide() {
        return !ready.isEmpty() || !released.isEmpty() || !answers.isEmpty();
    }
}
