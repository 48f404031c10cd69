package io.scanfarm.cli.detection;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.job.BlindSpot;
import io.scanfarm.report.directory.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What one tool's report says of the planted bugs. */
record Score(Report report, List<Planted> bugs, List<Planted> controls) {
    SortedSet<String> analyzers() {
        SortedSet<String> names = new TreeSet<>();
        report.jobs().forEach(job -> names.add(job.analyzer()));
        report.failures().forEach(job -> names.add(job.analyzer()));
        return names;
    }

    /** The analyzers that found a bug. */
    Set<String> finders(Planted bug) {
        return report.entries().stream()
                .map(Report.Entry::finding)
                .filter(bug::isFoundBy)
                .map(Finding::analyzer)
                .collect(Collectors.toSet());
    }

    /** The share found, by each analyzer and by any, for each kind and in all. */
    List<List<String>> table() {
        List<String> head = new ArrayList<>(List.of("", "planted", "any"));
        head.addAll(analyzers());
        List<List<String>> rows = new ArrayList<>(List.of(head));
        for (Bug.Kind kind : Bug.Kind.values()) {
            rows.add(row(
                    kind.label(),
                    bugs.stream()
                            .filter(planted -> planted.bug().kind() == kind)
                            .toList()));
        }
        rows.add(row("all", bugs));
        return rows;
    }

    /** Why an analyzer missed a bug, as far as the report shows it. */
    String explainMiss(Planted bug, String analyzer) {
        List<BlindSpot> spots = report.blindSpots().stream()
                .filter(spot -> spot.analyzer().equals(analyzer))
                .toList();
        if (spots.stream().anyMatch(spot -> bug.liesIn(spot) && spot.cause() == BlindSpot.Cause.FAILED)) {
            return "job failed";
        }
        if (controls.stream()
                .noneMatch(control ->
                        control.bug().equals(bug.bug()) && finders(control).contains(analyzer))) {
            return "beyond the analyzer";
        }
        if (spots.stream().anyMatch(bug::liesIn)) {
            return "in a blind spot";
        }
        return spots.stream().anyMatch(bug::isSameUnit) ? "in a unit with a blind spot" : "unexplained";
    }

    private List<String> row(String label, List<Planted> some) {
        List<Set<String>> finders = some.stream().map(this::finders).toList();
        List<String> row = new ArrayList<>(
                List.of(label, Integer.toString(some.size()), share(finders, found -> !found.isEmpty())));
        analyzers().forEach(analyzer -> row.add(share(finders, found -> found.contains(analyzer))));
        return row;
    }

    private static String share(List<Set<String>> finders, Predicate<Set<String>> counts) {
        long found = finders.stream().filter(counts).count();
        return finders.isEmpty() ? "-" : found + " (" + Math.round(100.0 * found / finders.size()) + " %)";
    }
}
