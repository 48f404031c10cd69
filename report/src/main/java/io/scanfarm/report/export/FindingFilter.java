package io.scanfarm.report.export;

import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.text.Glob;
import io.scanfarm.report.review.ReviewStatus;
import io.scanfarm.report.review.Reviewed;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Chooses findings. One must pass every kind of filter, by any of its values; a kind without values lets all pass.
 *
 * @param checkers names, families or globs
 */
public record FindingFilter(
        Set<Severity> severities,
        List<String> checkers,
        Set<String> analyzers,
        List<Glob> files,
        Set<String> targets,
        Set<ReviewStatus> statuses) {
    public List<Reviewed> apply(List<Reviewed> findings) {
        Predicate<String> checker = checkerTest(checkers);
        return findings.stream()
                .filter(item -> passes(statuses, item.review().status())
                        && passes(severities, item.finding().severity())
                        && passes(analyzers, item.finding().analyzer())
                        && checker.test(item.finding().checker())
                        && (files.isEmpty()
                                || files.stream()
                                        .anyMatch(glob -> glob.matches(
                                                item.finding().location().file())))
                        && (targets.isEmpty()
                                || !Collections.disjoint(targets, item.entry().targets())))
                .toList();
    }

    /** {@code core} and {@code core.*} both name the family of {@code core.DivideZero}. */
    public static Predicate<String> checkerTest(List<String> patterns) {
        return patterns.isEmpty()
                ? name -> true
                : Pattern.compile(patterns.stream()
                                .map(Glob::toRegex)
                                .collect(Collectors.joining("|", "(?i)(", ")([.-].*)?")))
                        .asMatchPredicate();
    }

    private static <T> boolean passes(Set<T> wanted, T value) {
        return wanted.isEmpty() || wanted.contains(value);
    }
}
