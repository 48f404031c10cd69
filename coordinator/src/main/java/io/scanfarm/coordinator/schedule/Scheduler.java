package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.BlobAddresses;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.coordinator.cache.ResultCache;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiPredicate;

/**
 * Takes scans to their results: from the cache where it can, through the queue where it must. It knows each job's
 * needs, cost and key, and nothing of its kind.
 */
public final class Scheduler {
    private static final int JOBS_PER_BATCH = 256;

    private final ResultCache cache;
    private final Clock clock;
    private final Retries retries;
    private final Dispatcher dispatcher;
    private final JobFlow flow;
    private final Reports reports;
    private final long handoverBytes;
    private final Map<String, ActiveScan> scans = new ConcurrentHashMap<>();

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
        this(builder(queue, blobs, cache).clock(clock).backOff(backOff).setbacks(setbacks));
    }

    /** For a farm. */
    @Internal
    public Scheduler(
            JobQueue queue,
            BlobStore blobs,
            ResultCache cache,
            Clock clock,
            Duration backOff,
            Setbacks setbacks,
            ProjectShares shares,
            WorkerRecords workers) {
        this(builder(queue, blobs, cache)
                .clock(clock)
                .backOff(backOff)
                .setbacks(setbacks)
                .shares(shares)
                .workers(workers));
    }

    Scheduler(SchedulerBuilder given) {
        this.cache = given.cache;
        this.clock = given.clock;
        this.handoverBytes = given.handoverBytes;
        this.dispatcher = new Dispatcher(given.queue, given.shares, given.workers);
        this.flow = new JobFlow(cache, dispatcher, scans, given.background, given.sender);
        this.retries = new Retries(given.queue, dispatcher, given.backOff, given.setbacks, given.workers, given.timer);
        this.reports = new Reports(given.blobs, cache, dispatcher, retries, flow);
    }

    /** {@code blobs} has what workers hand in. */
    @Internal
    public static SchedulerBuilder builder(JobQueue queue, BlobStore blobs, ResultCache cache) {
        return new SchedulerBuilder(queue, blobs, cache);
    }

    /** Says how many jobs can run at once behind a queue. Twice that are sent, so that no slot waits for us. */
    public void setSlots(String queueName, int slots) {
        setSlots(queueName, slots, false);
    }

    /** As the other form, for workers that may also serve the urgent queue beside it. */
    @Internal
    public void setSlots(String queueName, int slots, boolean servesUrgent) {
        dispatcher.setSlots(queueName, slots, servesUrgent);
        dispatcher.dispatch();
    }

    /** While no result can be stored, no job is sent, and none uses up an attempt. */
    @Internal
    public void setSuspended(boolean suspended) {
        dispatcher.setSuspended(suspended);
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
        resume(scan, EarlierResults.of(isDone, finishedNeeds));
    }

    /** As {@link #submit}, for a scan that may have results in a store. It adds again the jobs that those have added. */
    @Internal
    public void resume(Scan scan, EarlierResults earlier) {
        ActiveScan active = new ActiveScan(scan, cache, clock.millis(), earlier, handoverBytes);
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
                            .forEach(batch -> flow.decide(batch, (owner, problem) -> {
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
            batches.forEach(batch -> {
                all.toRun.addAll(batch.toRun);
                all.wanted.addAll(batch.wanted);
            });
            flow.carryOut(all);
        }
        if (failure.get() != null) {
            throw failure.get();
        }
        flow.endIfFinished(active);
    }

    /** Whether the cache answers every job of a scan, so that it needs no worker and no sources. */
    public boolean isFullyCached(Scan scan) {
        return filesOfCachedFindings(scan).isPresent();
    }

    /** The portable paths that the findings of a fully cached scan are in; nothing for any other scan. */
    @Internal
    public Optional<Set<String>> filesOfCachedFindings(Scan scan) {
        return scan.cachePolicy().equals(CachePolicy.NORMAL)
                ? Forecasts.filesOfCachedFindings(scan, cache)
                : Optional.empty();
    }

    /** An output that a running scan's jobs need. */
    public Optional<byte[]> findOutput(Digest blob) {
        return scans.values().stream()
                .flatMap(scan -> scan.outputs().find(blob).stream())
                .findFirst();
    }

    /** Where a worker can fetch such an output by itself. */
    @Internal
    public Optional<BlobAddresses.Address> addressOfOutput(Digest blob) {
        return scans.values().stream()
                .flatMap(scan -> scan.outputs().addressOf(blob).stream())
                .findFirst();
    }

    /** Takes workers' reports. One for a job that is finished or cancelled is passed over. */
    public void accept(List<JobReport> reports) {
        this.reports.accept(reports);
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
        flow.saveAgain();
        flow.settle(retries.afterLosses().entrySet());
    }

    public void cancel(String scanId) {
        ActiveScan scan = scans.remove(scanId);
        if (scan != null) {
            flow.cancel(scan);
        }
    }

    /** The share of a running scan's expected run time that is done. */
    public double workFraction(String scanId) {
        ActiveScan scan = scans.get(scanId);
        return scan == null ? 0 : scan.work().shareDone();
    }

    /** Whether it has a scan, and that has unfinished jobs. */
    @Internal
    public boolean has(String scanId) {
        return scans.containsKey(scanId);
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

    /** By scan, for those that have jobs which are ready. */
    @Internal
    public Map<String, ScanLoad> scanLoads() {
        return dispatcher.scanLoads();
    }

    /** Whether a project has as many jobs out as it may. */
    @Internal
    public boolean isAtItsLimit(String project) {
        return !dispatcher.mayRunMore(project);
    }

    /** Nothing once it has finished. */
    public Optional<OpenJob> openJob(String id) {
        return dispatcher.open(id).map(OpenJob::of);
    }
}
