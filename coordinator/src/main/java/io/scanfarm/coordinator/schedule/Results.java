package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Reuse;
import io.scanfarm.coordinator.cache.Lookup;
import io.scanfarm.coordinator.cache.ResultCache;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a worker's attempt into a job's result, and into an entry of the cache. */
final class Results {
    static final String VERIFYING = "chosen by --verify-cache";

    private Results() {}

    /** Puts an attempt into the cache. {@code uploads} has the blobs that the worker has made. */
    static void store(Task task, Attempt attempt, BlobStore uploads) {
        ActiveScan scan = task.owner();
        if (scan.scan().cachePolicy().enabled()) {
            scan.outputs().addToCache(attempt.outcome());
            Stream.ofNullable(attempt.reuse())
                    .flatMap(said -> said.outputs().stream())
                    .filter(kept -> scan.outputs().takeFrom(uploads, kept))
                    .forEach(scan.outputs()::addToCache);
            scan.cache().store(task.key(), scan.progress().partsFor(task.index()), attempt, whyItRan(task, attempt));
        }
    }

    static JobResult of(Task task, JobReport report, Attempt attempt, ResultCache cache) {
        ActiveScan scan = task.owner();
        Optional<Reuse> reuse = Optional.ofNullable(attempt.reuse());
        Optional<Reuse> answered = reuse.filter(Reuse::answered);
        String why = whyItRan(task, attempt);
        long savedMs = answered.map(
                        said -> Math.max(0, said.savedMs() - attempt.usage().runMs()))
                .orElse(0L);
        Optional.ofNullable(task.recalling())
                .map(Recalling::miss)
                .ifPresent(
                        miss -> cache.count(answered.isPresent() ? new Lookup.Hit(attempt.outcome(), savedMs) : miss));
        return new JobResult(
                task.unit().id(),
                task.name(),
                verified(reuse.map(Reuse::replaced).orElse(task.expected()), attempt.outcome()),
                answered.isPresent(),
                report.worker(),
                report.attempt(),
                Math.max(0, attempt.startedAt() - scan.startedAt()),
                attempt.usage(),
                savedMs,
                why.isEmpty() || answered.isPresent() ? null : why,
                attempt.commands());
    }

    private static String whyItRan(Task task, Attempt attempt) {
        Reuse reuse = attempt.reuse();
        return reuse == null ? task.miss() : explain(task.miss(), reuse);
    }

    private static String explain(String miss, Reuse reuse) {
        if (reuse.replaced() != null) {
            return VERIFYING;
        } else if (reuse.answered()) {
            return miss + ", but it means the same as an earlier run, whose result was reused";
        }
        return reuse.cause().isEmpty() ? miss : miss + "; " + reuse.cause();
    }

    private static Outcome verified(@Nullable Outcome expected, Outcome outcome) {
        if (!(expected instanceof Analysis cached) || !(outcome instanceof Analysis fresh)) {
            return outcome;
        }
        List<String> differences = Stream.concat(onlyIn("cached", cached, fresh), onlyIn("fresh", fresh, cached))
                .toList();
        if (differences.isEmpty()
                && Set.copyOf(cached.blindSpots()).equals(Set.copyOf(fresh.blindSpots()))
                && Set.copyOf(cached.fixes()).equals(Set.copyOf(fresh.fixes()))) {
            return fresh;
        }
        String cause = "a fresh run differs from the cached result, which it has replaced";
        return new Failure(
                Failure.Kind.STALE, cause, 1, "", cause + "\n" + String.join("\n", differences), null, List.of());
    }

    private static Stream<String> onlyIn(String side, Analysis one, Analysis other) {
        Set<HashedFinding> others = Set.copyOf(other.findings());
        return one.findings().stream()
                .filter(finding -> !others.contains(finding))
                .map(HashedFinding::finding)
                .map(finding -> "only " + side + ": " + finding.location() + ": " + finding.message() + " ["
                        + finding.checker() + "]");
    }
}
