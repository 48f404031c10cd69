package io.scanfarm.cli.benchmark;

import io.scanfarm.cli.support.RawScan;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.coordinator.cache.RecordedJob;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/** Plays the jobs of a real scan through a coordinator and its broker again and again, for {@code scripts/benchmark throughput}. */
public final class Throughput {
    private static final int FLAGS = 60;
    private static final int FULL_PAGE = 500;

    private final FarmHttp api;
    private final List<RecordedJob> recorded;
    private final RawScan raw;
    private final Digest tree;

    private Throughput(FarmHttp api, List<RecordedJob> recorded) {
        this.api = api;
        this.recorded = recorded;
        this.raw = new RawScan(api);
        this.tree = RecordedTree.upload(recorded, raw);
    }

    /**
     * Takes a cache's folder, the number of slots, {@code instant} or {@code real} for the jobs' length, and the numbers of jobs. For each
     * scan it prints the jobs, the jobs a second, and the percentage of the slots that were busy while jobs waited.
     */
    public static void main(String[] arguments) {
        FarmHttp api =
                new FarmHttp(System.getenv("SCANFARM_SERVER"), System.getenv("SCANFARM_TOKEN"), Optional.empty());
        List<RecordedJob> recorded = RecordedJob.allIn(Path.of(arguments[0]));
        System.err.printf(
                Locale.ROOT,
                "%d recorded jobs, with a mean of %.0f paths, %.1f findings and %.0f ms%n",
                recorded.size(),
                recorded.stream().mapToInt(job -> job.reads().size()).average().orElseThrow(),
                recorded.stream()
                        .mapToInt(job -> job.outcome().findings().size())
                        .average()
                        .orElseThrow(),
                recorded.stream().mapToLong(RecordedJob::runMs).average().orElseThrow());
        Throughput scans = new Throughput(api, recorded);
        try (SimulatedWorkers workers =
                new SimulatedWorkers(api, recorded, Integer.parseInt(arguments[1]), arguments[2].equals("real"))) {
            for (String count : List.of(arguments).subList(3, arguments.length)) {
                workers.expect(Integer.parseInt(count));
                double rate = scans.jobsPerSecond(Integer.parseInt(count));
                System.out.printf(Locale.ROOT, "%s %.0f %.0f%n", count, rate, 100 * workers.takeBusyShare());
            }
        }
    }

    /** Each has a source of its own, and a command as long as a kernel's. */
    private Unit unit(int id) {
        List<Flag> flags = IntStream.range(0, FLAGS)
                .mapToObj(index -> new Flag("-D", "SOME_SWITCH_" + index))
                .toList();
        RecordedJob job = recorded.get(id % recorded.size());
        String file =
                RecordedJob.ROOT + "/copy" + id + "/" + Path.of(job.file()).getFileName();
        return new Unit(id, new CompileCommand(RecordedJob.ROOT, file, "gcc", Language.C, flags), 0, 1);
    }

    /** From the submission to the last result's arrival. It only counts if the cache then has the results. */
    private double jobsPerSecond(int jobs) {
        List<Unit> units = IntStream.range(0, jobs).mapToObj(this::unit).toList();
        long start = System.nanoTime();
        Api.ScanRequest request =
                raw.request(RecordedJob.ROOT, tree, SimulatedWorkers.ANALYZER, units, Api.ScanLabels.NONE);
        Api.ScanStatus first = run(request);
        double rate = jobs / ((System.nanoTime() - start) / 1e9);
        Api.ScanStatus again = run(new Api.ScanRequest(
                UUID.randomUUID().toString(),
                request.context(),
                request.units().subList(0, 1),
                List.of(),
                request.cache(),
                request.labels()));
        if (first.cached() > 0 || again.cached() < again.jobs()) {
            throw new IllegalStateException("a job did not run, or was not stored: " + first + ", and then " + again);
        }
        return rate;
    }

    private Api.ScanStatus run(Api.ScanRequest request) {
        String scan = api.post("/scans", request, Api.ScanReceipt.class).id();
        int received = 0;
        for (long after = 0; ; ) {
            Api.ResultPage page = api.get("/scans/" + scan + "/results?after=" + after, Api.ResultPage.class);
            if (page.status().failed() > 0 || page.status().error() != null) {
                throw new IllegalStateException("a job has failed: " + page.status());
            }
            received += page.results().size();
            if (received == page.status().jobs()) {
                return page.status();
            }
            after = page.next();
            Threads.sleep(Duration.ofMillis(page.results().size() >= FULL_PAGE ? 0 : 250));
        }
    }
}
