package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Notices sent jobs that are nowhere: in no queue, and with no worker whose heartbeat names them. That one rule
 * covers a dead or frozen worker, and a broker that has lost messages. It counts checks and not seconds, so that
 * a pause of the coordinator itself loses nothing.
 */
final class Leases {
    /** With a check each second, four heartbeats. */
    static final int CHECKS_UNTIL_LOST = 8;

    private final Map<String, Lease> leases = new HashMap<>();

    private static final class Lease {
        private boolean taken;
        private boolean excused;
        private int checksUnseen;
    }

    /**
     * A job that must be sent again.
     *
     * @param taken whether a worker had it, so that the job itself may be to blame
     */
    record Lost(Task task, boolean taken) {}

    /** A live worker holds the job. */
    synchronized void renew(String job) {
        taken(job);
        requireNonNull(leases.get(job)).checksUnseen = 0;
    }

    /** The job has left its queue. */
    synchronized void taken(String job) {
        leases.computeIfAbsent(job, unused -> new Lease()).taken = true;
    }

    /** Should the job be lost this once, it is not to blame. */
    synchronized void excuse(String job) {
        leases.computeIfAbsent(job, unused -> new Lease()).excused = true;
    }

    synchronized void forget(String job) {
        leases.remove(job);
    }

    /** Starts the count anew, after a time in which reports could not get through. */
    synchronized void forgive() {
        leases.values().forEach(lease -> lease.checksUnseen = 0);
    }

    /**
     * One check.
     *
     * @param busyQueues those in which jobs wait, and so might hold any job that no worker has taken
     */
    synchronized List<Lost> check(List<Lane.Sent> sent, Set<String> busyQueues) {
        leases.keySet().retainAll(sent.stream().map(job -> job.task().id()).collect(Collectors.toSet()));
        List<Lost> lost = new ArrayList<>();
        for (Lane.Sent job : sent) {
            Task task = job.task();
            Lease lease = leases.computeIfAbsent(task.id(), unused -> new Lease());
            lease.checksUnseen = lease.taken || !busyQueues.contains(job.queue()) ? lease.checksUnseen + 1 : 0;
            if (lease.checksUnseen >= CHECKS_UNTIL_LOST) {
                lost.add(new Lost(task, lease.taken && !lease.excused));
            }
        }
        return lost;
    }
}
