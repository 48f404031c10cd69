package io.scanfarm.report.compliance;

import io.scanfarm.common.Internal;
import io.scanfarm.report.directory.RanCheckers;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.label.CheckerLabels;
import io.scanfarm.report.review.ReviewStatus;
import io.scanfarm.report.review.Reviewed;
import io.scanfarm.report.standard.Guideline;
import io.scanfarm.report.standard.MisraAddon;
import io.scanfarm.report.standard.Standards;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report, as a guideline sees it. */
@Internal
public record Compliance(Guideline guideline, Report report, List<Rule> rules) {
    /** No state says "passed": a checker that finds nothing has proved nothing. */
    public enum State {
        VIOLATED,
        DEVIATED,
        NO_VIOLATION_FOUND,
        NOT_CHECKED;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * One rule.
     *
     * @param text empty unless the user has given it
     * @param checkers those for it that ran
     * @param dismissed the findings that a review calls intentional or false
     * @param blindSpots how many the analyzers of those checkers have
     */
    public record Rule(
            String label,
            String text,
            List<String> checkers,
            List<Reviewed> violations,
            List<Reviewed> dismissed,
            long blindSpots) {
        public long deviations() {
            return dismissed.stream()
                    .filter(item -> item.review().status() == ReviewStatus.INTENTIONAL)
                    .count();
        }

        public State state() {
            if (!violations.isEmpty()) {
                return State.VIOLATED;
            }
            return deviations() > 0
                    ? State.DEVIATED
                    : checkers.isEmpty() ? State.NOT_CHECKED : State.NO_VIOLATION_FOUND;
        }
    }

    public static Compliance of(
            Guideline guideline, Report report, List<Reviewed> findings, RanCheckers ran, Map<String, String> texts) {
        Map<String, List<String>> checkers = byLabel(ran.analyzers().keySet(), Standards::labelsOf);
        Map<String, List<Reviewed>> found = byLabel(findings, item -> Standards.labelsOf(item.finding()));
        List<Rule> rules = new ArrayList<>();
        for (String label : guideline.rules()) {
            List<String> own = checkers.getOrDefault(label, List.of());
            Set<String> analyzers = own.stream().map(ran.analyzers()::get).collect(Collectors.toSet());
            List<Reviewed> all = found.getOrDefault(label, List.of());
            rules.add(new Rule(
                    label,
                    texts.getOrDefault(label, ""),
                    own,
                    all.stream().filter(Reviewed::isOutstanding).toList(),
                    all.stream().filter(item -> !item.isOutstanding()).toList(),
                    report.blindSpots().stream()
                            .filter(spot -> analyzers.contains(spot.analyzer()))
                            .count()));
        }
        return new Compliance(guideline, report, rules);
    }

    public long count(State state) {
        return rules.stream().filter(rule -> rule.state() == state).count();
    }

    /** Whether a rule is not checked although the guideline would switch a checker on for it. */
    public boolean couldCheckMore(RanCheckers ran) {
        Set<String> covered = Stream.concat(ran.known().stream(), MisraAddon.checkers(true))
                .filter(checker -> !CheckerLabels.checker(checker, "").onRequest())
                .flatMap(checker -> Standards.labelsOf(checker).stream())
                .collect(Collectors.toSet());
        return rules.stream().anyMatch(rule -> rule.state() == State.NOT_CHECKED && covered.contains(rule.label()));
    }

    /** "3 violated, 0 deviated, ...". */
    public String summary() {
        return Stream.of(State.values())
                .map(state -> count(state) + " " + state.label())
                .collect(Collectors.joining(", "));
    }

    String placeOf(Reviewed item) {
        return report.relative(item.finding().location().file()) + ":"
                + item.finding().location().line();
    }

    /** Without rule texts of its own, Cppcheck's add-on only says that it has none. */
    static String messageOf(Reviewed item) {
        return item.finding().message().contains("--rule-texts")
                ? ""
                : item.finding().message();
    }

    static String verdictOn(Reviewed item) {
        return item.isOutstanding()
                ? "violation"
                : item.review().status() == ReviewStatus.INTENTIONAL ? "deviation" : "false positive";
    }

    private static <T> Map<String, List<T>> byLabel(Collection<T> things, Function<T, List<String>> labels) {
        Map<String, List<T>> grouped = new HashMap<>();
        things.forEach(thing -> labels.apply(thing)
                .forEach(label -> grouped.computeIfAbsent(label, unused -> new ArrayList<>())
                        .add(thing)));
        return grouped;
    }
}
