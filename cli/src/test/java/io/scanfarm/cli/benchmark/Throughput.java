package io.scanfarm.cli.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.cli.support.RawScan;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.api.HttpBlobStore;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.Reads;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.common.rabbit.RabbitQueue;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How many jobs a second a coordinator and its broker pass on, for {@code scripts/benchmark throughput}. The
 * workers here answer at once, but by the real way: a blob over HTTP, a confirmed report, an acknowledgement.
 */
public final class Throughput {
    private static final int SLOTS = 64;
    private static final int READS = 20;
    private static final String WORKER = "instant";
    private static final String ANALYZER = "clangsa";

    /** The graph is made of blocks: a chain of three modules, and units that import the last and so need all three. */
    private static final int BLOCK = 30;

    private static final int MODULES_IN_BLOCK = 3;

    private Throughput() {}

    /** Takes the numbers of jobs, and prints a line for each. */
    public static void main(String[] counts) {
        FarmHttp api =
                new FarmHttp(System.getenv("SCANFARM_SERVER"), System.getenv("SCANFARM_TOKEN"), Optional.empty());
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
        Platform platform = new Platform(RawScan.TARGET, Digest.of(WORKER), RawScan.TARGET, List.of(analyzer));
        BlobStore attempts = HttpBlobStore.ofWorker(api);

        try (JobQueue queue = RabbitQueue.connect(System.getenv("SCANFARM_AMQP_URI"), WORKER, Optional.empty());
                Threads threads = new Threads()) {
            Runnable heartbeat = () -> api.post(
                    "/heartbeats",
                    new Api.Heartbeat(WORKER, SLOTS, List.of(platform.queue()), List.of()),
                    Api.Orders.class);
            heartbeat.run();
            api.send("POST", "/platforms", Json.write(platform));
            threads.repeat("heartbeat", () -> {
                Thread.sleep(2000);
                heartbeat.run();
            });
            queue.serve(
                    platform.queue(),
                    SLOTS,
                    (job, redelivered) ->
                            Optional.of(JobReport.ran(job, WORKER, attempts.putJson(attempt(job, attempts)))));
            for (String count : counts) {
                System.out.printf(Locale.ROOT, "%s %.0f%n", count, jobsPerSecond(api, Integer.parseInt(count)));
            }
        }
    }

    private static Attempt attempt(Job job, BlobStore blobs) {
        SortedMap<String, Access> reads = new TreeMap<>(Map.of("/src/a.c", Access.READ));
        IntStream.range(1, READS).forEach(i -> reads.put("/src/include/absent" + i + ".h", Access.ABSENT));
        Outcome outcome = job.spec() instanceof JobSpec.BuildModule step
                ? new Outputs(
                        new TreeMap<>(Map.of(step.module(), blobs.put(job.id().getBytes(UTF_8)))))
                : new Analysis(List.of(), List.of(), List.of(), List.of());
        return new Attempt(
                outcome,
                new Reads(Reads.Coverage.COMPLETE, reads, false),
                System.currentTimeMillis(),
                new Usage(1, job.unit().id(), 0),
                List.of());
    }

    private static Unit unit(int id) {
        int place = id % BLOCK;
        CompileCommand command = new CompileCommand(
                "/src", "/src/a.c", "gcc", Language.C, List.of(new Flag("-D", "UNIT=" + id), Flag.of("-O2")));
        List<Integer> imports = place == 0 ? List.of() : List.of(id - place + Math.min(place, MODULES_IN_BLOCK) - 1);
        return new Unit(id, command, 0, 1, place < MODULES_IN_BLOCK ? "m" + id : null, imports);
    }

    /** From the submission to the last result's arrival at the client. */
    private static double jobsPerSecond(FarmHttp api, int jobs) {
        RawScan raw = new RawScan(api);
        List<Unit> units = IntStream.range(0, jobs).mapToObj(Throughput::unit).toList();
        long start = System.nanoTime();
        String scan = raw.submitUnits("/src", raw.folder(raw.file("a.c", new byte[1])), ANALYZER, units)
                .id();
        int received = 0;
        long after = 0;
        while (received < jobs) {
            Api.ResultPage page = api.get("/scans/" + scan + "/results?after=" + after, Api.ResultPage.class);
            if (page.status().failed() + page.status().cached() > 0
                    || page.status().error() != null) {
                throw new IllegalStateException("not every job went through the queue: " + page.status());
            }
            received += page.results().size() + page.steps().size();
            after = page.next();
            Threads.sleep(Duration.ofMillis(page.results().size() + page.steps().size() >= 500 ? 0 : 250));
        }
        return jobs / ((System.nanoTime() - start) / 1e9);
    }
}
