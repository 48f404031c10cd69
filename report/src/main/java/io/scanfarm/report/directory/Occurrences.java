package io.scanfarm.report.directory;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.report.plist.ResultFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Merges the duplicates among the findings of many jobs, and keeps where each occurred. */
final class Occurrences {
    private final Map<Digest, Seen> findings = new HashMap<>();
    private final Map<Work, Set<String>> analysedTargets = new HashMap<>();

    private record Work(String source, String analyzer) {}

    private record Seen(Finding finding, Path file, Set<Work> works, SortedSet<String> targets) {}

    void add(Path file, ResultFile result) {
        Work work = new Work(result.source(), result.analyzer());
        List<String> target = result.target().isEmpty() ? List.of() : List.of(result.target());
        analysedTargets.computeIfAbsent(work, unused -> new HashSet<>()).addAll(target);
        for (Finding finding : result.findings()) {
            Seen seen = findings.computeIfAbsent(
                    finding.identity(), unused -> new Seen(finding, file, new HashSet<>(), new TreeSet<>()));
            seen.works().add(work);
            seen.targets().addAll(target);
        }
    }

    List<String> targets() {
        return analysedTargets.values().stream()
                .flatMap(Set::stream)
                .distinct()
                .sorted()
                .toList();
    }

    List<Report.Entry> entries() {
        return findings.values().stream()
                .sorted(Comparator.comparing(Seen::finding, Finding.ORDER))
                .map(seen -> new Report.Entry(
                        seen.finding(), seen.file(), List.copyOf(seen.targets()), isTargetSpecific(seen)))
                .toList();
    }

    private boolean isTargetSpecific(Seen seen) {
        return !seen.targets().isEmpty()
                && !seen.works().stream().allMatch(work -> seen.targets().containsAll(analysedTargets.get(work)));
    }
}
