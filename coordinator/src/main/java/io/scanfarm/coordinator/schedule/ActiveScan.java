package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.own.OwnAnalyzer;
import io.scanfarm.common.own.OwnStages;
import io.scanfarm.coordinator.cache.HeldOutputs;
import io.scanfarm.coordinator.cache.History;
import io.scanfarm.coordinator.cache.JobKey;
import io.scanfarm.coordinator.cache.JobKeys;
import io.scanfarm.coordinator.cache.ResultCache;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** A scan with unfinished jobs. */
final class ActiveScan {
    private final Scan scan;
    private final ResultCache.View cache;
    private final JobKeys keys;
    private final HeldOutputs outputs;
    private final GraphProgress progress;
    private final long startedAt;
    private final Memo<String, long[]> chains = new Memo<>(1);
    private final Memo<String, Set<String>> withVariants = new Memo<>(1);
    private final VariantGuesses guesses = new VariantGuesses();
    private final WorkLeft work = new WorkLeft();
    private final AtomicInteger turns = new AtomicInteger();
    private volatile boolean cancelled;

    ActiveScan(Scan scan, ResultCache results, long startedAt, EarlierResults earlier, long handoverBytes) {
        this.scan = scan;
        this.cache = results.viewOf(scan.context().root(), scan.inputs());
        this.keys = new JobKeys(scan.owner().space(), scan.context(), scan.inputs());
        this.outputs = new HeldOutputs(results, scan.owner().space(), scan.id());
        this.startedAt = startedAt;
        this.progress = new GraphProgress(
                new LiveGraph(scan.graph(), scan.context().root()),
                outputs,
                new Handovers(outputs::path, outputs::discardDamaged, handoverBytes),
                earlier);
        progress.openJobs().forEach(index -> work.expect(index, costOf(index, 0)));
    }

    Scan scan() {
        return scan;
    }

    JobGraph.Node node(int index) {
        return progress.node(index);
    }

    ResultCache.View cache() {
        return cache;
    }

    JobKeys keys() {
        return keys;
    }

    HeldOutputs outputs() {
        return outputs;
    }

    GraphProgress progress() {
        return progress;
    }

    long startedAt() {
        return startedAt;
    }

    String project() {
        return scan.owner().project();
    }

    Api.Priority priority() {
        return scan.owner().priority();
    }

    /** How many jobs have been sent for it. */
    int turns() {
        return turns.get();
    }

    void countTurn() {
        turns.incrementAndGet();
    }

    void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    /** A job's result as the submitter gets it. */
    JobResult labelled(int index, JobResult result) {
        JobGraph.Node node = node(index);
        return node.isStep()
                ? result.asStep(new JobResult.Step(
                        scan.context().root().portable(node.unit().command().file()),
                        scan.context().targetOf(node.unit()),
                        progress.isOptional(index) ? node.spec().analyzer() : null))
                : result;
    }

    /** Whether a job is to be offered earlier results. */
    boolean reusesByMeaning(JobGraph.Node node) {
        return scan.cachePolicy().enabled()
                && !scan.cachePolicy().bytesOnly()
                && switch (node.spec().reusable()) {
                    case NEVER -> false;
                    case AMONG_VARIANTS -> hasVariants(node.unit().command().file());
                    case BY_MEANING -> true;
                };
    }

    /** What a job's unit is expected to mean, as far as that decides which variant it waits for. */
    String likelyMeaning(JobGraph.Node node, Optional<History.Run> lastRun) {
        String file = node.unit().command().file();
        VariantGuesses.Last last = lastRun.map(
                        run -> new VariantGuesses.Last(run.key().source(), requireNonNullElse(run.meaning(), "")))
                .orElse(VariantGuesses.Last.UNKNOWN);
        return hasVariants(file) ? guesses.meaningOf(file + "\0" + node.spec().name(), last) : last.meaning();
    }

    /** The blobs that may serve a job by their meaning. Workers can fetch them until the scan ends. */
    List<Digest> holdEarlierMeanings(JobKey key) {
        try {
            return cache.earlierMeanings(key).stream()
                    .filter(outputs::takeFromCache)
                    .flatMap(kept -> Outputs.of(kept).values().stream())
                    .toList();
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(ActiveScan.class)
                    .warn("{} is analysed without earlier results: {}", key.file(), Errors.describe(e));
            return List.of();
        }
    }

    private boolean hasVariants(String file) {
        return withVariants.get("", this::sourcesWithVariants).contains(file);
    }

    private Set<String> sourcesWithVariants() {
        Set<String> seen = new HashSet<>();
        return scan.units().stream()
                .map(unit -> unit.command().file())
                .filter(file -> !seen.add(file))
                .collect(Collectors.toSet());
    }

    /** The expected run time of the longest chain of jobs that waits for this one. */
    long chainBehindMs(int index) {
        return progress.originOf(index)
                .map(origin -> origin.behindMs() + chainBehindMs(origin.adder()))
                .orElseGet(() -> progress.isNeeded(index) ? chains.get("", this::measureChains)[index] : 0);
    }

    WorkLeft work() {
        return work;
    }

    /** Ends a job, and returns those that are ready now. */
    List<Integer> finish(int index, Outcome outcome) {
        List<Integer> ready = progress.finish(index, outcome);
        progress.addedBy(index).forEach(step -> work.expect(step, costOf(step, 0)));
        return ready;
    }

    WorkLeft.Cost costOf(Task task) {
        return costOf(
                task.index(), task.estimate().isGuess() ? 0 : task.estimate().runMs());
    }

    private WorkLeft.Cost costOf(int index, long knownMs) {
        JobGraph.Node node = node(index);
        String kind = node.spec().name();
        Optional<LiveGraph.Origin> added = progress.originOf(index);
        if (added.isPresent()) {
            return new WorkLeft.Cost(kind, Math.max(1, added.get().expectedMs()), knownMs, false);
        } else if (kind.equals(OwnStages.LINK.name())) {
            // Until it has added its steps, it stands for them.
            long bytes = node.needs().stream()
                    .mapToLong(need -> node(need).unit().sourceBytes())
                    .sum();
            return new WorkLeft.Cost(kind, Estimate.ofSummariesMs(bytes), knownMs, false);
        }
        boolean parses = !kind.equals(OwnAnalyzer.NAME) && !kind.equals(OwnStages.GATHER.name());
        return new WorkLeft.Cost(kind, Estimate.bySize(node.unit(), kind).runMs(), knownMs, parses);
    }

    /** It reads the history of every job that needs another, so it waits until one of those has to run. */
    private long[] measureChains() {
        long[] behind = new long[scan.graph().nodes().size()];
        List<Integer> open = progress.openJobs();
        for (int position = open.size() - 1; position >= 0; position--) {
            int index = open.get(position);
            JobGraph.Node node = node(index);
            if (index < behind.length && !node.needs().isEmpty()) {
                JobKey key = keys.of(node.unit()).of(node.spec(), node.route());
                long chain = behind[index]
                        + Estimate.of(cache.lastRun(key), node.unit(), key.analyzer())
                                .runMs();
                node.needs().forEach(needed -> behind[needed] = Math.max(behind[needed], chain));
            }
        }
        return behind;
    }
}
