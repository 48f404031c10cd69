package io.scanfarm.report.directory;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Refutations;
import java.util.ArrayList;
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
        Map<String, List<Refutations.Doubt>> doubts =
                open.doubts().stream().collect(Collectors.groupingBy(Refutations.Doubt::finding));
        List<HashedFinding> standing = new ArrayList<>();
        List<Refutations.Refuted> fallen = new ArrayList<>();
        for (HashedFinding hashed : analysis.findings()) {
            reasonAgainst(hashed.finding(), doubts.getOrDefault(Refutations.keyOf(hashed.finding()), List.of()))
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
        return analysis.withFindings(standing, new Refutations(fallen, List.of(), List.of(), List.of()));
    }

    private Optional<String> reasonAgainst(Finding finding, List<Refutations.Doubt> doubts) {
        return doubts.stream()
                .filter(doubt -> doubt.callee().isEmpty() ? !confirms.test(finding) : halting.contains(doubt.callee()))
                .map(Refutations.Doubt::reason)
                .findFirst();
    }
}
