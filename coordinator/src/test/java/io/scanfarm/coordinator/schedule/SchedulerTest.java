package io.scanfarm.coordinator.schedule;

import static io.scanfarm.coordinator.schedule.Graphs.CLEAN;
import static io.scanfarm.coordinator.schedule.Graphs.GCC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.Reads;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.Inputs;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.cache.SnapshotInputs;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchedulerTest {
    private final FakeQueue queue = new FakeQueue();
    private final BlobStore blobs = new MemoryBlobStore();
    private final Map<String, List<JobResult>> results = new ConcurrentHashMap<>();
    private final List<String> atFault = new ArrayList<>();
    private Scheduler scheduler;

    @BeforeEach
    void createScheduler(@TempDir Path cache) {
        scheduler = new Scheduler(
                queue,
                blobs,
                new ResultCache(new CacheFolder(cache, CacheFolder.DEFAULT_LIMIT)),
                Clock.systemUTC(),
                Duration.ZERO,
                Setbacks.NONE,
                new ProjectShares() {
                    @Override
                    public int weight(String project) {
                        return project.equals("heavy") ? 3 : 1;
                    }

                    @Override
                    public int maxSlots(String project) {
                        return project.equals("capped") ? 1 : 0;
                    }
                },
                new WorkerRecords() {
                    @Override
                    public boolean othersServe(String name, List<String> workers) {
                        return !workers.contains("w");
                    }

                    @Override
                    public void wasAtFault(String worker) {
                        atFault.add(worker);
                    }
                });
        scheduler.setSlots("q", 1);
    }

    @Test
    void theLargestGoFirstUntilHistoryKnowsBetter() {
        submit("one", 3, "a", Scan.Owner.ANYONE);
        assertThat(queue.waiting).extracting(job -> job.unit().id()).containsExactly(2, 1, 0);
        while (!queue.waiting.isEmpty()) {
            Job job = queue.waiting.remove();
            scheduler.accept(List.of(ran(job, new Usage(1000 - job.unit().id(), 0, 1 << 20))));
        }

        submit("two", 3, "another salt", Scan.Owner.ANYONE);

        assertThat(queue.waiting)
                .extracting(job -> job.unit().id(), Job::expectedMemoryBytes)
                .containsExactly(tuple(0, 1L << 20), tuple(1, 1L << 20), tuple(2, 1L << 20));
    }

    @Test
    void equalJobsInFlightRunOnceButNotAcrossSpaces() {
        submit("one", 1, "a", Scan.Owner.ANYONE);
        submit("two", 1, "a", Scan.Owner.ANYONE);
        submit("private", 1, "a", new Scan.Owner("p", "p", Api.Priority.NORMAL));

        assertThat(run(10)).containsExactly("one", "private");
        assertThat(results.get("two")).extracting(JobResult::cached).containsExactly(true);
    }

    @Test
    void aJobThatWaitedForACancelledOneRunsItself() {
        submit("one", 1, "a", Scan.Owner.ANYONE);
        submit("two", 1, "a", Scan.Owner.ANYONE);

        scheduler.cancel("one");

        assertThat(run(10)).containsExactly("one", "two");
        assertThat(results.get("one")).isEmpty();
        assertThat(results.get("two")).hasSize(1);
    }

    @Test
    void aSmallScanBehindAHugeOneStartsAtOnce() {
        submit("huge", 20_000, "a", new Scan.Owner("", "kernel", Api.Priority.HIGH));
        submit("small", 20, "b", new Scan.Owner("", "tool", Api.Priority.NORMAL));

        // The window of four, and then about every other job.
        assertThat(run(50).indexOf("small")).isLessThanOrEqualTo(5);
        assertThat(results.get("small")).hasSize(20);
    }

    @Test
    void withinAProjectPriorityDecides() {
        submit("nightly", 20, "a", new Scan.Owner("", "p", Api.Priority.LOW));
        submit("merge", 5, "b", new Scan.Owner("", "p", Api.Priority.NORMAL));

        assertThat(run(9).subList(4, 9)).containsOnly("merge");
    }

    @Test
    void aReportThatComesTwiceCountsOnce() {
        submit("one", 2, "a", Scan.Owner.ANYONE);
        Job job = queue.waiting.remove();

        scheduler.accept(List.of(ran(job, Usage.NONE), ran(job, Usage.NONE)));
        scheduler.accept(List.of(ran(job, Usage.NONE)));

        assertThat(results.get("one")).hasSize(1);
    }

    @Test
    void faultsAreRetriedAndThenBuriedButAReturnedJobKeepsItsAttempts() {
        submit("one", 1, "a", Scan.Owner.ANYONE);
        scheduler.accept(List.of(JobReport.notRun(queue.waiting.remove(), "w", JobReport.Kind.RETURNED)));

        for (int attempt = 1; attempt <= Retries.ATTEMPTS; attempt++) {
            Job job = queue.waiting.remove();
            assertThat(job.attempt()).isEqualTo(attempt);
            scheduler.accept(List.of(JobReport.couldNotRun(job, "w", "no room")));
        }

        assertThat(queue.waiting).isEmpty();
        assertThat(queue.buried).hasSize(1);
        assertThat(results.get("one"))
                .extracting(JobResult::outcome)
                .containsExactly(Failure.of(Failure.Kind.FARM, "the farm failed 3 times to run it: no room"));
    }

    @Test
    void aJobThatKillsItsWorkersIsGivenUp() {
        submit("one", 1, "a", Scan.Owner.ANYONE);
        int deaths = 0;

        for (; !queue.waiting.isEmpty(); deaths++) {
            scheduler.accept(List.of(JobReport.notRun(queue.waiting.remove(), "next", JobReport.Kind.REDELIVERED)));
            outwaitLeases(() -> {});
        }

        assertThat(deaths).isEqualTo(Retries.ATTEMPTS);
        assertThat(((Failure) results.get("one").get(0).outcome()).cause()).contains("its worker died");
    }

    @Test
    void aJobOnItsWayToAWorkerThatWithdrewIsExcusedOnce() {
        submit("one", 1, "a", Scan.Owner.ANYONE);
        scheduler.workerWithdrew();
        List<Integer> attempts = new ArrayList<>();

        while (!queue.waiting.isEmpty()) {
            Job job = queue.waiting.remove();
            attempts.add(job.attempt());
            scheduler.accept(List.of(JobReport.notRun(job, "next", JobReport.Kind.REDELIVERED)));
            outwaitLeases(() -> {});
        }

        assertThat(attempts).containsExactly(1, 1, 2, 3);
    }

    @Test
    void aJobThatItsWorkerStillHoldsIsNotSentAgainAndOneThatTheBrokerLostIs() {
        submit("one", 2, "a", Scan.Owner.ANYONE);
        Job held = queue.waiting.remove();
        Job lost = queue.waiting.remove();
        scheduler.accept(List.of(JobReport.notRun(held, "other", JobReport.Kind.REDELIVERED)));

        outwaitLeases(() -> scheduler.renew(List.of(held.id())));

        assertThat(queue.waiting).containsExactly(lost);
    }

    @Test
    void whileTheBrokerIsAwayJobsWaitAndNoneCountsAsLost() {
        submit("one", 1, "a", Scan.Owner.ANYONE);
        Job taken = queue.waiting.remove();
        scheduler.renew(List.of(taken.id()));
        queue.away = true;
        submit("two", 1, "b", Scan.Owner.ANYONE);

        outwaitLeases(() -> {});
        queue.away = false;
        scheduler.findLostJobs();

        assertThat(queue.waiting).extracting(Job::scan).containsExactly("two");
    }

    @Test
    void projectsShareTheSlotsTimeByTheirWeightsHoweverLongTheirJobs() {
        submit("heavy", 300, "a", new Scan.Owner("", "heavy", Api.Priority.NORMAL));
        submit("slow", 300, "b", new Scan.Owner("", "slow", Api.Priority.NORMAL));
        Map<String, Long> millis = new HashMap<>();

        for (int i = 0; i < 250; i++) {
            Job job = queue.waiting.remove();
            long runMs = job.scan().equals("slow") ? 50_000 : 10_000;
            millis.merge(job.scan(), runMs, Long::sum);
            scheduler.accept(List.of(ran(job, new Usage(runMs, 0, 0))));
        }

        assertThat((double) millis.get("heavy") / millis.get("slow")).isBetween(2.5, 3.5);
    }

    @Test
    void aProjectAtItsLimitLeavesSlotsToOthers() {
        submit("one", 5, "a", new Scan.Owner("", "capped", Api.Priority.HIGH));
        submit("two", 5, "b", new Scan.Owner("", "capped", Api.Priority.HIGH));
        submit("other", 2, "c", Scan.Owner.ANYONE);

        assertThat(queue.waiting).extracting(Job::scan).containsExactly("one", "other", "other");
        assertThat(scheduler.isAtItsLimit("capped")).isTrue();
        assertThat(run(100)).hasSize(12);
    }

    @Test
    void aNewScansFirstJobPassesThoseInTheQueueUnlessItsPriorityIsLow() {
        scheduler.setSlots("q", 1, true);
        submit("nightly", 20, "a", new Scan.Owner("", "p", Api.Priority.LOW));
        submit("weekly", 20, "b", new Scan.Owner("", "q", Api.Priority.LOW));
        submit("merge", 5, "c", new Scan.Owner("", "p", Api.Priority.HIGH));

        assertThat(queue.urgent).extracting(Job::scan).containsExactly("merge");
    }

    @Test
    void aJobThatAMergeRequestSharesWithANightlyScanGoesInTheMergeRequestsTurn() {
        submit("nightly", 50, "a", new Scan.Owner("", "p", Api.Priority.LOW));
        submit("merge", 1, "a", new Scan.Owner("", "p", Api.Priority.HIGH));

        run(5);

        assertThat(results.get("merge")).hasSize(1);
    }

    @Test
    void aRetryAvoidsTheWorkerThatFailedAndItsSuccessShowsWhoseFaultThatWas() {
        submit("one", 1, "a", Scan.Owner.ANYONE);
        scheduler.accept(List.of(JobReport.couldNotRun(queue.waiting.remove(), "sick", "no room")));

        assertThat(queue.waiting).extracting(Job::avoid).containsExactly(List.of("sick"));
        assertThat(atFault).isEmpty();
        run(1);
        assertThat(atFault).containsExactly("sick");
    }

    @Test
    void whileNoResultCanBeStoredNothingIsSentAndNoAttemptIsUsedUp() {
        submit("one", 1, "a", Scan.Owner.ANYONE);
        scheduler.setSuspended(true);
        scheduler.accept(List.of(JobReport.couldNotRun(queue.waiting.remove(), "w", "the farm's disk is full")));

        assertThat(queue.waiting).isEmpty();
        scheduler.setSuspended(false);
        scheduler.findLostJobs();
        assertThat(queue.waiting).extracting(Job::attempt).containsExactly(1);
    }

    private void outwaitLeases(Runnable heartbeat) {
        for (int i = 0; i <= Leases.CHECKS_UNTIL_LOST; i++) {
            heartbeat.run();
            scheduler.findLostJobs();
        }
    }

    /** Answers jobs in the queue's order, and returns their scans. */
    private List<String> run(int most) {
        List<String> scans = new ArrayList<>();
        while (scans.size() < most && !queue.waiting.isEmpty()) {
            Job job = queue.waiting.remove();
            scans.add(job.scan());
            scheduler.accept(List.of(ran(job, Usage.NONE)));
        }
        return scans;
    }

    private JobReport ran(Job job, Usage usage) {
        return JobReport.ran(
                job,
                "w",
                blobs.putJson(new Attempt(
                        CLEAN, new Reads(Reads.Coverage.COMPLETE, new TreeMap<>(), false), 0, usage, List.of())));
    }

    private void submit(String id, int count, String salt, Scan.Owner owner) {
        SourceRoot root = new SourceRoot("/p");
        Snapshot none = new Snapshot(List.of());
        ScanContext context = new ScanContext(
                root, none, List.of(GCC), new TreeMap<>(Map.of("gcc", AnalyzerSettings.defaults())), 60, salt, false);
        List<Unit> units = IntStream.range(0, count)
                .mapToObj(i -> new Unit(
                        i, new CompileCommand("/p", "/p/" + i + ".c", "gcc", Language.C, List.of()), 0, 1024L * i))
                .toList();
        Plan plan = new Plan(List.of(new Plan.Route(0, "gcc", "q", Digest.of("image"))), List.of());
        results.put(id, new CopyOnWriteArrayList<>());
        Inputs inputs = new SnapshotInputs(root, none, new SnapshotTrees(blobs::read));
        scheduler.submit(
                new Scan(
                        id,
                        context,
                        Digest.of(id),
                        units,
                        plan,
                        CachePolicy.NORMAL,
                        inputs,
                        results.get(id)::addAll,
                        owner),
                (unit, analyzer) -> false);
    }
}
