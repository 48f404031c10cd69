package io.scanfarm.report.directory;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Refutations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What scanfarm's own analyzer says of the other analyzers' findings in one unit.
 *
 * @param confirms whether a guess may stay
 */
record SecondOpinion(List<String> halting, List<String> defined, Predicate<Finding> confirms) {
    /** Where it has not checked the unit. */
    static final SecondOpinion NONE = new SecondOpinion(List.of(), List.of(), finding -> true);

    static SecondOpinion of(Analysis own) {
        Set<Location> lines =
                own.findings().stream().map(hashed -> lineOf(hashed.finding())).collect(Collectors.toSet());
        Refutations program = own.refutationsOrNone();
        return new SecondOpinion(program.halting(), program.defined(), finding -> lines.contains(lineOf(finding)));
    }

    private static Location lineOf(Finding finding) {
        return new Location(finding.location().file(), finding.location().line(), 0);
    }

    /** The analysis, with its findings sorted anew. */
    Analysis settle(Analysis analysis) {
        Refutations open = analysis.refutationsOrNone();
        Map<String, String> reasons = new HashMap<>();
        open.doubts().stream()
                .filter(doubt -> halting.contains(doubt.callee()))
                .forEach(doubt -> reasons.putIfAbsent(doubt.finding(), doubt.reason()));
        Set<String> confirmed = analysis.findings().stream()
                .map(HashedFinding::finding)
                .filter(confirms)
                .map(Refutations::keyOf)
                .collect(Collectors.toSet());
        open.guesses().stream()
                .filter(guess -> !confirmed.contains(guess.finding()))
                .forEach(guess -> reasons.putIfAbsent(guess.finding(), guess.reason()));
        List<HashedFinding> standing = new ArrayList<>();
        List<Refutations.Refuted> fallen = new ArrayList<>();
        for (HashedFinding hashed : analysis.findings()) {
            Optional.ofNullable(reasons.get(Refutations.keyOf(hashed.finding())))
                    .ifPresentOrElse(
                            reason -> fallen.add(new Refutations.Refuted(hashed, reason, List.of())),
                            () -> standing.add(hashed));
        }
        for (Refutations.Refuted each : open.refuted()) {
            if (each.symbols().stream().anyMatch(defined::contains)) {
                standing.add(each.finding());
            } else {
                fallen.add(each);
            }
        }
        return analysis.withFindings(standing, Refutations.of(fallen, List.of(), List.of()));
    }
}
