package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.coordinator.cache.ResultCache;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Takes scans to their results: from the cache where it can, through the queue where it must. It knows each job's
 * needs, cost and key, and nothing of its kind.
 */
public final class Scheduler {
    private static final int JOBS_PER_BATCH = 256;

    private final BlobStore blobs;
    private final ResultCache cache;
    private final Clock clock;
    private final Retries retries;
    private final Dispatcher dispatcher;
    private final InFlight inFlight = new InFlight();
    private final Map<String, ActiveScan> scans = new ConcurrentHashMap<>();

    /** Results that the store refused, and that no report will bring again. */
    private final Queue<Agenda.Answer> unsaved = new ConcurrentLinkedQueue<>();

    /**
     * A scheduler whose {@link #accept} must be given the queue's reports.
     *
     * @param backOff the pause before a second attempt; it grows fourfold with each one
     */
    public Scheduler(JobQueue queue, BlobStore blobs, ResultCache cache, Clock clock, Duration backOff) {
        this(queue, blobs, cache, clock, backOff, Setbacks.NONE);
    }

    public Scheduler(
            JobQueue queue, BlobStore blobs, ResultCache cache, Clock clock, Duration backOff, Setbacks setbacks) {
        this(queue, blobs, cache, clock, backOff, setbacks, Retries.Timer.REAL);
    }

    Scheduler(
            JobQueue queue,
            BlobStore blobs,
            ResultCache cache,
            Clock clock,
            Duration backOff,
            Setbacks setbacks,
            Retries.Timer timer) {
        this.blobs = blobs;
        this.cache = cache;
        this.clock = clock;
        this.dispatcher = new Dispatcher(queue);
        this.retries = new Retries(queue, dispatcher, backOff, setbacks, timer);
    }

    /** Says how many jobs can run at once behind a queue. Twice that are sent, so that no slot waits for us. */
    public void setSlots(String queueName, int slots) {
        dispatcher.setWindow(queueName, slots == 0 ? 0 : 2 * slots + 2);
        dispatcher.dispatch();
    }

    /**
     * Returns when every job has been answered from the cache, or is waiting for a worker or for another job.
     *
     * @param isDone by unit and name, the jobs whose results are known from before a restart
     */
    public void submit(Scan scan, BiPredicate<Integer, String> isDone) {
        submit(scan, isDone, List.of());
    }

    /** As the other form. {@code finishedNeeds} are the results from before a restart that other jobs need. */
    public void submit(Scan scan, BiPredicate<Integer, String> isDone, List<JobResult> finishedNeeds) {
        ActiveScan active = new ActiveScan(scan, cache, clock.millis(), isDone, finishedNeeds);
        scans.put(scan.id(), active);
        List<Integer> roots = active.progress().roots();
        List<Agenda> batches = new ArrayList<>();
        for (int from = 0; from < roots.size(); from += JOBS_PER_BATCH) {
            Agenda batch = new Agenda();
            batch.addReady(active, roots.subList(from, Math.min(roots.size(), from + JOBS_PER_BATCH)));
            batches.add(batch);
        }
        // No batch may throw: the others would go on, and what they start would never be sent.
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        Agenda all = new Agenda();
        try {
            cache.folder()
                    .protect(() -> batches.parallelStream()
                            .forEach(batch -> decide(batch, (owner, problem) -> {
                                if (owner.equals(active)) {
                                    failure.compareAndSet(null, problem);
                                    cancel(scan.id());
                                }
                            })));
        } catch (RuntimeException | Error e) {
            cancel(scan.id());
            throw e;
        } finally {
            // Only now, or the first jobs sent would not be the longest.
            batches.forEach(batch -> all.toRun.addAll(batch.toRun));
            carryOut(all);
        }
        if (failure.get() != null) {
            throw failure.get();
        }
        endIfFinished(active);
    }

    /** Whether the cache answers every job of a scan, so that it needs no worker and no sources. */
    public boolean isFullyCached(Scan scan) {
        return scan.cachePolicy().equals(CachePolicy.NORMAL) && Forecasts.isFullyCached(scan, cache);
    }

    /** An output that a running scan's jobs need. */
    public Optional<byte[]> findOutput(Digest blob) {
        return scans.values().stream()
                .flatMap(scan -> scan.outputs().find(blob).stream())
                .findFirst();
    }

    /** Takes workers' reports. One for a job that is finished or cancelled is passed over. */
    public void accept(List<JobReport> reports) {
        Map<String, Map.Entry<Task, JobResult>> finished = new LinkedHashMap<>();
        for (JobReport report : reports) {
            dispatcher
                    .open(report.job())
                    .filter(task -> !finished.containsKey(task.id()))
                    .ifPresent(task -> resultOf(task, report)
                            .ifPresent(result -> finished.put(task.id(), Map.entry(task, result))));
        }
        settle(finished.values());
        reports.stream().map(JobReport::blob).filter(Objects::nonNull).forEach(blobs::discard);
    }

    /** Notes that a live worker holds these jobs. */
    public void renew(Collection<String> jobs) {
        retries.renew(jobs);
    }

    /**
     * Notes that a worker has stopped taking jobs. The broker takes back what was on its way there and calls it
     * redelivered, as if a worker had died of it; that costs those jobs no attempt.
     */
    public void workerWithdrew() {
        retries.excuseSentJobs();
    }

    /** Sends again the jobs that neither a queue nor a worker has, and saves what the store has refused. A farm calls this each second. */
    public void findLostJobs() {
        Agenda agenda = new Agenda();
        for (Agenda.Answer answer = unsaved.poll(); answer != null; answer = unsaved.poll()) {
            agenda.answers.add(answer);
        }
        carryOut(agenda);
        settle(retries.afterLosses().entrySet());
    }

    public void cancel(String scanId) {
        ActiveScan scan = scans.remove(scanId);
        if (scan != null) {
            scan.cancel();
            Agenda agenda = new Agenda();
            dispatcher.remove(scan).forEach(task -> agenda.released.addAll(inFlight.end(task)));
            scan.outputs().release();
            carryOut(agenda);
        }
    }

    /** The share of a running scan's expected run time that is done. */
    public double workFraction(String scanId) {
        ActiveScan scan = scans.get(scanId);
        return scan == null ? 0 : scan.workFraction();
    }

    /** The jobs that are not in a queue yet. */
    public int waiting() {
        return dispatcher.waiting();
    }

    /** The jobs that are in a queue or with a worker. */
    public int inFlight() {
        return dispatcher.sent().size();
    }

    /** By queue. */
    public Map<String, QueueLoad> loads() {
        return dispatcher.loads(clock.millis());
    }

    /** Nothing once it has finished. */
    public Optional<OpenJob> openJob(String id) {
        return dispatcher.open(id).map(OpenJob::of);
    }

    /** Tasks stay open until their results are safe, so that reports which come again after a failure still count. */
    private void settle(Collection<Map.Entry<Task, JobResult>> finished) {
        Agenda agenda = new Agenda();
        try {
            byScan(finished, entry -> entry.getKey().owner()).forEach((scan, results) -> {
                save(
                        scan,
                        results.stream()
                                .map(entry -> scan.labelled(entry.getKey().index(), entry.getValue())));
                for (Map.Entry<Task, JobResult> entry : results) {
                    Task task = entry.getKey();
                    if (dispatcher.close(task)) {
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
    private void carryOut(Agenda agenda) {
        do {
            decide(
                    agenda,
                    (scan, problem) -> LoggerFactory.getLogger(Scheduler.class)
                            .warn("Scan {}: {}", scan.scan().id(), Errors.describe(problem)));
            // Others may be waiting for a task whose scan has been cancelled meanwhile.
            dispatcher.add(agenda.toRun).forEach(refused -> agenda.released.addAll(inFlight.end(refused)));
            agenda.toRun.clear();
        } while (agenda.hasJobsToDecide());
        dispatcher.dispatch();
    }

    /** Goes on until every job on an agenda has ended, waits, or is among those to run. */
    private void decide(Agenda agenda, BiConsumer<ActiveScan, RuntimeException> onProblem) {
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

    private void endIfFinished(ActiveScan scan) {
        if (scan.progress().isFinished() && scans.remove(scan.scan().id(), scan)) {
            scan.outputs().release();
        }
    }

    /** Nothing if the job is to be tried again. */
    private Optional<JobResult> resultOf(Task task, JobReport report) {
        Optional<Attempt> attempt = Optional.ofNullable(report.blob())
                .flatMap(blobs::find)
                .flatMap(Scheduler::decode)
                .filter(ran -> task.owner().outputs().takeFrom(blobs, ran.outcome()));
        return attempt.map(ran -> Results.of(task, report, ran, cache, blobs)).or(() -> retries.after(task, report));
    }

    private static Optional<Attempt> decode(byte[] json) {
        try {
            return Optional.of(Json.read(json, Attempt.class));
        } catch (UncheckedIOException e) {
            return Optional.empty();
        }
    }
}
