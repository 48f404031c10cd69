package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.error.Errors;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.coordinator.cache.ResultCache;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Moves jobs on after something has happened: it saves results, decides for the jobs that they make ready, and sends those. */
final class JobFlow {
    private final ResultCache cache;
    private final Dispatcher dispatcher;
    private final Map<String, ActiveScan> scans;
    private final InFlight inFlight = new InFlight();
    /** Results that the store refused, and that no report will bring again. */
    private final Queue<Agenda.Answer> unsaved = new ConcurrentLinkedQueue<>();

    /** It takes each scan that ends out of {@code scans}. */
    JobFlow(ResultCache cache, Dispatcher dispatcher, Map<String, ActiveScan> scans) {
        this.cache = cache;
        this.dispatcher = dispatcher;
        this.scans = scans;
    }

    void saveAgain() {
        Agenda agenda = new Agenda();
        for (Agenda.Answer answer = unsaved.poll(); answer != null; answer = unsaved.poll()) {
            agenda.answers.add(answer);
        }
        carryOut(agenda);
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
        Agenda agenda = new Agenda();
        try {
            byScan(finished, entry -> entry.getKey().owner()).forEach((scan, results) -> {
                save(
                        scan,
                        results.stream()
                                .map(entry -> scan.labelled(entry.getKey().index(), entry.getValue())));
                for (Map.Entry<Task, JobResult> entry : results) {
                    Task task = entry.getKey();
                    if (dispatcher.close(
                            task, Math.max(1, entry.getValue().usage().runMs()))) {
                        scan.workDone(task.estimate().runMs());
                        agenda.addReady(
                                scan, scan.finish(task.index(), entry.getValue().outcome()));
                        agenda.released.addAll(inFlight.end(task));
                    }
                }
                endIfFinished(scan);
            });
        } finally {
            carryOut(agenda);
        }
    }

    /** Works an agenda off, and sends what has to run. It throws nothing, since nobody else knows of those jobs. */
    void carryOut(Agenda agenda) {
        do {
            decide(
                    agenda,
                    (scan, problem) -> LoggerFactory.getLogger(JobFlow.class)
                            .warn("Scan {}: {}", scan.scan().id(), Errors.describe(problem)));
            // Others may be waiting for a task whose scan has been cancelled meanwhile.
            dispatcher
                    .add(agenda.toRun, agenda.wanted)
                    .forEach(refused -> agenda.released.addAll(inFlight.end(refused)));
            agenda.toRun.clear();
            agenda.wanted.clear();
        } while (agenda.hasJobsToDecide());
        dispatcher.dispatch();
    }

    /** Goes on until every job on an agenda has ended, waits, or is among those to run. */
    void decide(Agenda agenda, BiConsumer<ActiveScan, RuntimeException> onProblem) {
        Admission admission = new Admission(cache, inFlight, agenda);
        while (agenda.hasJobsToDecide()) {
            for (Agenda.Ready job = agenda.ready.poll(); job != null; job = agenda.ready.poll()) {
                try {
                    if (!job.scan().isCancelled()) {
                        admission.admit(job.scan(), job.index());
                    }
                } catch (RuntimeException e) {
                    onProblem.accept(job.scan(), e);
                    admission.fail(
                            job.scan(),
                            job.index(),
                            Failure.of(Failure.Kind.FARM, "its inputs could not be read: " + Errors.describe(e)));
                }
            }
            for (Task waited = agenda.released.poll(); waited != null; waited = agenda.released.poll()) {
                if (!waited.owner().isCancelled()) {
                    admission.admitAgain(waited);
                }
            }
            saveAnswers(agenda, onProblem);
        }
    }

    private void saveAnswers(Agenda agenda, BiConsumer<ActiveScan, RuntimeException> onProblem) {
        Map<ActiveScan, List<Agenda.Answer>> answersByScan = byScan(agenda.answers, Agenda.Answer::scan);
        agenda.answers.clear();
        answersByScan.forEach((scan, answers) -> {
            try {
                save(scan, answers.stream().map(answer -> scan.labelled(answer.index(), answer.result())));
            } catch (RuntimeException e) {
                unsaved.addAll(answers);
                onProblem.accept(scan, e);
                return;
            }
            answers.forEach(answer -> agenda.addReady(
                    scan, scan.finish(answer.index(), answer.result().outcome())));
            endIfFinished(scan);
        });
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
