package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Outcome;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a worker's attempt into a job's result, by way of the cache. */
final class Results {
    private Results() {}

    static JobResult of(Task task, JobReport report, Attempt attempt) {
        ActiveScan scan = task.owner();
        if (scan.scan().cachePolicy().enabled()) {
            scan.outputs().addToCache(attempt.outcome());
            scan.cache().store(task.key(), attempt, task.miss());
        }
        long waitedMs = Math.max(0, attempt.startedAt() - scan.startedAt());
        return new JobResult(
                task.unit().id(),
                task.name(),
                verified(task.expected(), attempt.outcome()),
                false,
                report.worker(),
                report.attempt(),
                waitedMs,
                attempt.usage(),
                0,
                task.miss().isEmpty() ? null : task.miss(),
                attempt.commands());
    }

    private static Outcome verified(@Nullable Outcome expected, Outcome outcome) {
        if (!(expected instanceof Analysis cached) || !(outcome instanceof Analysis fresh)) {
            return outcome;
        }
        List<String> differences = Stream.concat(onlyIn("cached", cached, fresh), onlyIn("fresh", fresh, cached))
                .toList();
        if (differences.isEmpty() && Set.copyOf(cached.fixes()).equals(Set.copyOf(fresh.fixes()))) {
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
