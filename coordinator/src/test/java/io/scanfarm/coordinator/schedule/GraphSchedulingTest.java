package io.scanfarm.coordinator.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.ResultCache;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphSchedulingTest {
    private static final List<JobGraph.Node> CHAIN =
            List.of(Graphs.step(0, "a"), Graphs.step(1, "a", 0), Graphs.analysis(2, 1, 0, 1));

    private final FakeQueue queue = new FakeQueue();
    private final BlobStore blobs = new MemoryBlobStore();
    private final Map<String, List<JobResult>> results = new HashMap<>();
    private final Set<String> refusing = new HashSet<>();
    private CacheFolder cache;
    private Scheduler scheduler;

    @BeforeEach
    void start(@TempDir Path folder) {
        cache = new CacheFolder(folder, CacheFolder.DEFAULT_LIMIT);
        restart();
    }

    @Test
    void aJobIsGivenTheOutputsOfWhatItNeedsAndStepsAreMarked() {
        submit("one", "", CHAIN);

        List<Job> jobs = runAll();

        assertThat(jobs)
                .extracting(job -> job.inputs().keySet())
                .containsExactly(Set.of(), Set.of("m0"), Set.of("m0", "m1"));
        assertThat(results.get("one")).extracting(JobResult::isStep).containsExactly(true, true, false);
    }

    @Test
    void theLongestChainStartsFirstAndAStepThatNothingNeedsDoesNotRun() {
        submit(
                "one",
                "",
                List.of(Graphs.analysis(0, 50), Graphs.step(1, "a"), Graphs.step(2, "a"), Graphs.analysis(3, 100, 1)));

        assertThat(runAll()).extracting(job -> job.unit().id()).containsExactly(1, 0, 3);
    }

    @Test
    void aFailureFailsAllThatNeedsItWithTheFirstCause() {
        submit("one", "", CHAIN);

        scheduler.accept(
                List.of(Graphs.ended(queue.waiting.remove(), Failure.of(Failure.Kind.INPUT, "expected ';'"), blobs)));

        assertThat(queue.waiting).isEmpty();
        assertThat(results.get("one"))
                .extracting(result -> Failure.in(result.outcome()).cause())
                .containsExactly(
                        "expected ';'",
                        "it needs 0.c, which failed: expected ';'",
                        "it needs 0.c, which failed: expected ';'");
    }

    @Test
    void aStepThatRunsAgainAndGivesTheSameBytesStopsTheChange() {
        submit("one", "", CHAIN);
        runAll();

        submit("two", "", List.of(Graphs.step(0, "edited"), CHAIN.get(1), CHAIN.get(2)));

        assertThat(runAll()).extracting(job -> job.unit().id()).containsExactly(0);
        assertThat(results.get("two")).hasSize(3);
    }

    @Test
    void outputsAreCachedForOneProjectOnly() {
        submit("one", "p", CHAIN);
        runAll();

        assertThat(scheduler.isFullyCached(scan("same", "p", CHAIN))).isTrue();
        assertThat(Forecasts.of(scan("other", "q", CHAIN), new ResultCache(cache), 1)
                        .cached())
                .isZero();
    }

    @Test
    void anOutputOutlastsTheCacheWhileAScanNeedsItAndIsMadeAgainAfterwards() throws IOException {
        submit("one", "", CHAIN);
        runAll();
        submit("two", "", List.of(CHAIN.get(0), Graphs.analysis(1, 1, 0)));
        Digest output = queue.waiting.element().inputs().get("m0");

        Folders.delete(cache.path().resolve("outputs"));

        assertThat(scheduler.findOutput(output)).contains("m0".getBytes(UTF_8));
        runAll();
        assertThat(scheduler.findOutput(output)).isEmpty();
        submit("three", "", CHAIN);
        assertThat(runAll()).extracting(job -> job.unit().id()).containsExactly(0, 1);
    }

    @Test
    void afterARestartTheGraphGoesOnWithoutTheCache() {
        CachePolicy off = new CachePolicy(false, 0);
        List<JobResult> stored = new ArrayList<>();
        scheduler.submit(Graphs.scan("one", "", off, CHAIN, stored::addAll), (unit, name) -> false);
        scheduler.accept(List.of(Graphs.succeeded(queue.waiting.remove(), blobs)));

        restart();
        scheduler.submit(
                Graphs.scan("one", "", off, CHAIN, stored::addAll), (unit, name) -> unit == 0, List.copyOf(stored));

        assertThat(scheduler.findOutput(queue.waiting.element().inputs().get("m0")))
                .isPresent();
        assertThat(runAll()).extracting(job -> job.unit().id()).containsExactly(1, 2);
    }

    @Test
    void jobsThatWaitedForAnEqualOneOutlastAFailureOfTheStore() {
        List<JobGraph.Node> one = List.of(Graphs.analysis(0, 1));
        Stream.of("first", "second", "third").forEach(id -> submit(id, "", one));
        refusing.add("second");

        runAll();
        assertThat(results.get("third")).hasSize(1);
        refusing.clear();
        scheduler.findLostJobs();

        assertThat(results.get("second")).hasSize(1);
    }

    @Test
    void aLongChainOfFailuresNeedsNoDeepStack() {
        List<JobGraph.Node> nodes = new ArrayList<>(List.of(Graphs.analysis(0, 1)));
        IntStream.range(1, 20_000).forEach(number -> nodes.add(Graphs.analysis(number, 1, number - 1)));
        submit("one", "", nodes);

        scheduler.accept(
                List.of(Graphs.ended(queue.waiting.remove(), Failure.of(Failure.Kind.INPUT, "broken"), blobs)));

        assertThat(results.get("one")).hasSize(nodes.size());
    }

    @Test
    void scansThatAreSubmittedAtOnceShareTheirJobsAndAllEnd() {
        List<JobGraph.Node> nodes = IntStream.range(0, 300)
                .mapToObj(number -> Graphs.analysis(number, 1))
                .toList();
        List<Scan> scans =
                Stream.of("a", "b", "c", "d").map(id -> scan(id, "", nodes)).toList();

        scans.stream()
                .map(scan -> Threads.start("submit", () -> {
                    scheduler.submit(scan, (unit, name) -> false);
                    return scan;
                }))
                .toList()
                .forEach(Threads::await);

        assertThat(runAll()).hasSize(nodes.size());
        assertThat(results.values()).allSatisfy(ofScan -> assertThat(ofScan).hasSize(nodes.size()));
    }

    private void restart() {
        queue.waiting.clear();
        scheduler = new Scheduler(queue, blobs, new ResultCache(cache), Clock.systemUTC(), Duration.ZERO);
        scheduler.setSlots(Graphs.QUEUE, 1);
    }

    private Scan scan(String id, String space, List<JobGraph.Node> nodes) {
        List<JobResult> received = Collections.synchronizedList(new ArrayList<>());
        results.put(id, received);
        return Graphs.scan(id, space, CachePolicy.NORMAL, nodes, batch -> {
            if (refusing.contains(id)) {
                throw new FarmException("the disk is full");
            }
            received.addAll(batch);
        });
    }

    private void submit(String id, String space, List<JobGraph.Node> nodes) {
        scheduler.submit(scan(id, space, nodes), (unit, name) -> false);
    }

    private List<Job> runAll() {
        List<Job> jobs = new ArrayList<>();
        for (Job job = queue.waiting.poll(); job != null; job = queue.waiting.poll()) {
            jobs.add(job);
            scheduler.accept(List.of(Graphs.succeeded(job, blobs)));
        }
        return jobs;
    }
}
