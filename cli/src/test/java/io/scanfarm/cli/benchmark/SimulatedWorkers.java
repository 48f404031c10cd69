package io.scanfarm.cli.benchmark;

import io.scanfarm.cli.support.RawScan;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.api.HttpBlobStore;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.Reads;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.common.rabbit.RabbitQueue;
import io.scanfarm.coordinator.cache.RecordedJob;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Slots that answer with recorded results, by the way that a real worker takes: a confirmed report and an acknowledgement. */
final class SimulatedWorkers implements AutoCloseable {
    static final String ANALYZER = "clangsa";
    private static final String NAME = "simulated";

    private final List<RecordedJob> recorded;
    private final int slots;
    private final boolean takesTime;
    private final BlobStore uploads;
    private final Semaphore free;
    private final Set<String> held = ConcurrentHashMap.newKeySet();
    private final ConcurrentLinkedQueue<Span> spans = new ConcurrentLinkedQueue<>();
    private final Threads threads = new Threads();
    private final JobQueue queue = RabbitQueue.connect(System.getenv("SCANFARM_AMQP_URI"), NAME, Optional.empty());

    private volatile CountDownLatch unstarted = new CountDownLatch(0);

    /** A job's time in a slot, in epoch milliseconds. */
    private record Span(long start, long end) {}

    SimulatedWorkers(FarmHttp api, List<RecordedJob> recorded, int slots, boolean takesTime) {
        this.recorded = recorded;
        this.slots = slots;
        this.takesTime = takesTime;
        this.uploads = HttpBlobStore.ofWorker(api);
        this.free = new Semaphore(slots);
        AnalyzerInfo analyzer = new AnalyzerInfo(
                ANALYZER,
                "1",
                "true",
                Digest.of(""),
                List.of(Language.C),
                List.of(),
                false,
                List.of(),
                List.of(),
                List.of());
        Platform platform = new Platform(RawScan.TARGET, Digest.of(NAME), RawScan.TARGET, List.of(analyzer));
        Runnable heartbeat = () -> api.post(
                "/heartbeats",
                new Api.Heartbeat(NAME, slots, List.of(platform.queue()), List.copyOf(held)),
                Api.Orders.class);
        heartbeat.run();
        api.send("POST", "/platforms", Json.write(platform));
        threads.every(Duration.ofSeconds(2), "heartbeat", heartbeat::run);
        // Like a real worker, it holds some more than it runs.
        queue.serve(platform.queue(), slots + slots / 4, (job, redelivered) -> Optional.of(answer(job)));
    }

    /** Once so many jobs have started, those that still run end at once, since nothing after that is measured. */
    void expect(int jobs) {
        unstarted = new CountDownLatch(jobs);
    }

    /** The share of the slots' time that jobs took, from the first start to the last. It then forgets them. */
    double takeBusyShare() {
        List<Span> all = new ArrayList<>(spans);
        spans.clear();
        long from = all.stream().mapToLong(Span::start).min().orElseThrow();
        long to = all.stream().mapToLong(Span::start).max().orElseThrow();
        return all.stream()
                        .mapToDouble(span -> Math.min(to, span.end()) - span.start())
                        .sum()
                / slots
                / (to - from);
    }

    private JobReport answer(Job job) {
        RecordedJob original = recorded.get(job.unit().id() % recorded.size());
        held.add(job.id());
        free.acquireUninterruptibly();
        long start = System.currentTimeMillis();
        if (takesTime) {
            run(original);
        }
        spans.add(new Span(start, System.currentTimeMillis()));
        free.release();
        // As a real job has paths in its own folder, which no other job has.
        SortedMap<String, Access> reads = new TreeMap<>(original.reads());
        reads.put(job.unit().command().file(), Access.ABSENT);
        Attempt attempt = new Attempt(
                original.outcome(),
                new Reads(Reads.Coverage.COMPLETE, reads, false),
                start,
                new Usage(original.runMs(), original.runMs(), 0),
                List.of());
        JobReport report =
                JobReport.ran(job, NAME, Json.write(job.compactReport() ? attempt.packed() : attempt), uploads);
        held.remove(job.id());
        return report;
    }

    private void run(RecordedJob job) {
        try {
            unstarted.countDown();
            unstarted.await(job.runMs(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw Threads.interrupted();
        }
    }

    @Override
    public void close() {
        threads.close();
        queue.close();
    }
}
