package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.queue.JobQueue;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Decides whose task goes into one queue next.
 *
 * <p>Projects share the slots' time by their weights, not the number of jobs: the one that has had least for its weight
 * goes next (start-time fair queueing). A job is charged as it is sent, at what the project's jobs have lately taken, and
 * the charge is put right when it ends.
 *
 * <p>The queue holds about twice the slots, so a job that joins it waits for two or three jobs' time. A scan's first jobs
 * therefore go by the urgent queue, and get the next slots that fall free.
 */
final class Lane {
    /** What a job costs beside its analyzer's time. */
    private static final long OVERHEAD_MS = 20;

    private final ProjectShares shares;
    // Of the projects that have tasks here.
    private final Map<String, Account> accounts = new LinkedHashMap<>();
    private int slots;
    private boolean hasUrgentQueue;
    private int sent;
    /** What the project whose turn was last had used. None gets credit for a time in which it wanted nothing. */
    private double level;

    private static final class Account {
        private final Backlog backlog = new Backlog();
        private double usedPerWeight;
        private long typicalMs;
        private int sent;
        private int urgent;
    }

    /** A task that may go now, in a scan's turn. */
    record Turn(Task task, ActiveScan scan, boolean urgent) {}

    /** A task that is in a queue or with a worker, at a project's expense. */
    record Sent(Task task, String project, boolean urgent, long chargedMs) {
        String queue() {
            return urgent
                    ? JobQueue.urgentBeside(task.route().queue())
                    : task.route().queue();
        }
    }

    Lane(ProjectShares shares) {
        this.shares = shares;
    }

    void setSlots(int count, boolean servesUrgent) {
        slots = count;
        hasUrgentQueue = servesUrgent;
    }

    boolean hasIdleSlots() {
        return sent < slots;
    }

    void add(Task task, ActiveScan scan) {
        accounts.computeIfAbsent(scan.project(), unused -> new Account())
                .backlog
                .add(task, scan);
    }

    void remove(ActiveScan scan) {
        accounts.values().forEach(account -> account.backlog.remove(scan));
    }

    Stream<ActiveScan> waitingScans() {
        return accounts.values().stream().flatMap(account -> account.backlog.scans().stream());
    }

    int sentOf(String project) {
        return Optional.ofNullable(accounts.get(project))
                .map(account -> account.sent)
                .orElse(0);
    }

    /** Takes the next task from the backlog of a project that {@code mayRunMore}, if there is room for one. */
    Optional<Turn> next(Predicate<String> mayRunMore) {
        accounts.values().removeIf(account -> account.backlog.isEmpty() && account.sent == 0);
        List<Account> wanting = accounts.entrySet().stream()
                .filter(entry -> !entry.getValue().backlog.isEmpty() && mayRunMore.test(entry.getKey()))
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparingDouble(account -> account.usedPerWeight))
                .toList();
        if (slots == 0 || wanting.isEmpty()) {
            return Optional.empty();
        }
        if (hasUrgentQueue && sent >= slots) {
            for (Account account : wanting) {
                Optional<ActiveScan> starting = account.backlog
                        .foremost()
                        .filter(scan -> mayPass(scan, account))
                        .findFirst();
                if (starting.isPresent()) {
                    return Optional.of(new Turn(account.backlog.take(starting.get(), slots), starting.get(), true));
                }
            }
        }
        Backlog first = wanting.get(0).backlog;
        // Twice the slots, so that none waits for us.
        return sent < 2 * slots + 2
                ? first.foremost().findFirst().map(scan -> new Turn(first.take(scan, slots), scan, false))
                : Optional.empty();
    }

    /** Charges a turn that {@link #next} has just given. The task may have had more attempts since it joined the backlog. */
    Sent send(Turn turn, Task task) {
        String project = turn.scan().project();
        Account account = requireNonNull(accounts.get(project));
        long chargedMs =
                account.typicalMs > 0 ? account.typicalMs : task.estimate().runMs();
        account.usedPerWeight = Math.max(account.usedPerWeight, level);
        level = turn.urgent() ? level : account.usedPerWeight;
        account.usedPerWeight += (double) (chargedMs + OVERHEAD_MS) / shares.weight(project);
        account.urgent += turn.urgent() ? 1 : 0;
        account.sent++;
        sent++;
        turn.scan().countTurn();
        return new Sent(task, project, turn.urgent(), chargedMs);
    }

    /** {@code ranMs} is 0 for a job that did not run. */
    void release(Sent job, long ranMs) {
        Account account = requireNonNull(accounts.get(job.project()));
        account.usedPerWeight += (double) (ranMs - job.chargedMs()) / shares.weight(job.project());
        if (ranMs > 0) {
            account.typicalMs = account.typicalMs == 0 ? ranMs : (3 * account.typicalMs + ranMs) / 4;
        }
        account.urgent -= job.urgent() ? 1 : 0;
        account.sent--;
        sent--;
    }

    /** As many jobs pass as the project has slots by its weight, so that a stream of small scans takes no more than that. */
    private boolean mayPass(ActiveScan scan, Account account) {
        if (scan.priority() == Api.Priority.LOW || scan.turns() >= slots) {
            return false;
        }
        long weights = accounts.keySet().stream().mapToLong(shares::weight).sum();
        long share = Math.max(1, (long) slots * shares.weight(scan.project()) / weights);
        return scan.turns() < share && account.urgent < share;
    }
}
