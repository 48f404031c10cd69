package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.error.Errors;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.coordinator.cache.ResultCache;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Moves jobs on after something has happened: it saves results, decides for the jobs that they make ready, and sends those. */
final class JobFlow {
    private static final int MOST_IN_FOREGROUND = 2 * Agenda.BATCH_RESULTS;

    private final ResultCache cache;
    private final Dispatcher dispatcher;
    private final Map<String, ActiveScan> scans;
    private final InFlight inFlight = new InFlight();
    private final Executor background;
    private final Executor sender;

    /** What waits because the store has refused results that no report will bring again. Each is one scan's. */
    private final Queue<Agenda> postponed = new ConcurrentLinkedQueue<>();

    /**
     * It takes each scan that ends out of {@code scans}.
     *
     * @param background decides for long lists of jobs
     * @param sender waits for the broker to take the jobs that results have made room for, so that the next reports need not
     */
    JobFlow(
            ResultCache cache,
            Dispatcher dispatcher,
            Map<String, ActiveScan> scans,
            Executor background,
            Executor sender) {
        this.sender = sender;
        this.cache = cache;
        this.dispatcher = dispatcher;
        this.scans = scans;
        this.background = background;
    }

    void saveAgain() {
        Stream.generate(postponed::poll).takeWhile(Objects::nonNull).toList().forEach(this::carryOut);
        dispatcher.dispatch();
    }

    void cancel(ActiveScan scan) {
        scan.cancel();
        Agenda agenda = new Agenda();
        dispatcher.remove(scan).forEach(task -> agenda.released.addAll(inFlight.end(task)));
        scan.outputs().release();
        carryOut(agenda);
    }

    /** Tasks stay open until their results are safe, so that reports which come again after a failure still count. */
    void settle(Collection<Map.Entry<Task, JobResult>> finished) {
        // An agenda for each scan, so that none waits behind another's long list.
        List<Agenda> agendas = new ArrayList<>();
        try {
            byScan(finished, entry -> entry.getKey().owner()).forEach((scan, results) -> {
                save(
                        scan,
                        results.stream()
                                .map(entry -> scan.labelled(entry.getKey().index(), entry.getValue())));
                Agenda agenda = new Agenda();
                agendas.add(agenda);
                for (Map.Entry<Task, JobResult> entry : results) {
                    Task task = entry.getKey();
                    if (dispatcher.close(
                            task, Math.max(1, entry.getValue().usage().runMs()))) {
                        scan.work()
                                .finish(
                                        scan.costOf(task),
                                        entry.getValue().usage().runMs());
                        agenda.addReady(
                                scan, scan.finish(task.index(), entry.getValue().outcome()));
                        agenda.released.addAll(inFlight.end(task));
                    }
                }
                endIfFinished(scan);
            });
        } finally {
            agendas.forEach(this::workOff);
            sender.execute(dispatcher::dispatch);
        }
    }

    /** Works an agenda off, and sends what has to run. It throws nothing, since nobody else knows of those jobs. */
    void carryOut(Agenda agenda) {
        workOff(agenda);
        dispatcher.dispatch();
    }

    /** A link makes every unit's job ready at once. Other scans' reports must not wait while those are looked up. */
    private void workOff(Agenda agenda) {
        if (decideAndQueue(agenda, MOST_IN_FOREGROUND)) {
            return;
        }
        background.execute(() -> {
            decideAndQueue(agenda, Integer.MAX_VALUE);
            dispatcher.dispatch();
        });
    }

    /** Returns false if it has stopped at {@code most} jobs. */
    private boolean decideAndQueue(Agenda agenda, int most) {
        do {
            if (!decide(agenda, most, JobFlow::warn)) {
                return false;
            }
            // Others may be waiting for a task whose scan has been cancelled meanwhile.
            dispatcher
                    .add(agenda.toRun, agenda.wanted)
                    .forEach(refused -> agenda.released.addAll(inFlight.end(refused)));
            agenda.toRun.clear();
            agenda.wanted.clear();
        } while (agenda.hasJobsToDecide());
        return true;
    }

    /** Goes on until every job on an agenda has ended, waits, or is among those to run. */
    void decide(Agenda agenda, BiConsumer<ActiveScan, RuntimeException> onProblem) {
        decide(agenda, Integer.MAX_VALUE, onProblem);
    }

    /** It saves answers in batches, and makes no more of them for a scan whose last batch the store has refused. */
    private boolean decide(Agenda agenda, int most, BiConsumer<ActiveScan, RuntimeException> onProblem) {
        Admission admission = new Admission(cache, inFlight, agenda);
        Map<ActiveScan, Agenda> refused = new LinkedHashMap<>();
        for (int decided = 0; agenda.hasJobsToDecide() && decided < most; ) {
            if (!agenda.hasRoomForAnswers() || (agenda.ready.isEmpty() && agenda.released.isEmpty())) {
                saveAnswers(agenda, refused, onProblem);
                continue;
            }
            decided++;
            if (agenda.ready.isEmpty()) {
                Task waited = agenda.released.remove();
                if (refused.containsKey(waited.owner())) {
                    refused.get(waited.owner()).released.add(waited);
                } else if (!waited.owner().isCancelled()) {
                    admission.admitAgain(waited);
                }
            } else {
                Agenda.Ready job = agenda.ready.remove();
                if (refused.containsKey(job.scan())) {
                    refused.get(job.scan()).ready.add(job);
                } else if (!job.scan().isCancelled()) {
                    admit(admission, job, onProblem);
                }
            }
        }
        postponed.addAll(refused.values());
        return !agenda.hasJobsToDecide();
    }

    private static void admit(
            Admission admission, Agenda.Ready job, BiConsumer<ActiveScan, RuntimeException> onProblem) {
        try {
            admission.admit(job.scan(), job.index());
        } catch (RuntimeException e) {
            onProblem.accept(job.scan(), e);
            admission.fail(
                    job.scan(),
                    job.index(),
                    Failure.of(Failure.Kind.FARM, "its inputs could not be read: " + Errors.describe(e)));
        }
    }

    private void saveAnswers(
            Agenda agenda, Map<ActiveScan, Agenda> refused, BiConsumer<ActiveScan, RuntimeException> onProblem) {
        byScan(agenda.takeAnswers(), Agenda.Answer::scan).forEach((scan, answers) -> {
            try {
                save(scan, answers.stream().map(answer -> scan.labelled(answer.index(), answer.result())));
            } catch (RuntimeException e) {
                answers.forEach(refused.computeIfAbsent(scan, unused -> new Agenda())::addAnswer);
                onProblem.accept(scan, e);
                return;
            }
            answers.forEach(answer -> agenda.addReady(
                    scan, scan.finish(answer.index(), answer.result().outcome())));
            endIfFinished(scan);
        });
    }

    private static void warn(ActiveScan scan, RuntimeException problem) {
        LoggerFactory.getLogger(JobFlow.class).warn("Scan {}: {}", scan.scan().id(), Errors.describe(problem));
    }

    private static void save(ActiveScan scan, Stream<JobResult> results) {
        if (!scan.isCancelled()) {
            scan.scan().results().accept(results.toList());
        }
    }

    private static <T> Map<ActiveScan, List<T>> byScan(Collection<T> items, Function<T, ActiveScan> scanOf) {
        return items.stream().collect(Collectors.groupingBy(scanOf, LinkedHashMap::new, Collectors.toList()));
    }

    void endIfFinished(ActiveScan scan) {
        if (scan.progress().isFinished() && scans.remove(scan.scan().id(), scan)) {
            scan.outputs().release();
        }
    }
}
