package io.scanfarm.worker.meaning;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How Clang came to a finding's hash, which holds a line's text and a column. Clang does not say which place it took, so the
 * one is searched for that gives the same hash.
 */
record IssueHash(Location place, String signature, String bugType) {
    /** All that give the finding's hash. Two lines may be alike. */
    static List<IssueHash> explaining(Finding finding, Set<String> signatures, Set<String> bugTypes, Layout layout) {
        return Stream.concat(
                        Stream.of(finding.location()), finding.steps().stream().map(Step::location))
                .distinct()
                .flatMap(place -> signatures.stream()
                        .flatMap(signature -> bugTypes.stream().map(type -> new IssueHash(place, signature, type))))
                .filter(recipe ->
                        recipe.at(recipe.place(), finding.checker(), layout).equals(Optional.of(finding.hash())))
                .toList();
    }

    /** The hash if its place were another. Nothing for a line that is not UTF-8. */
    Optional<String> at(Location today, String checker, Layout layout) {
        return layout.lineAt(today)
                .filter(line -> line.indexOf('\uFFFD') < 0)
                .map(line -> Digest.md5(
                        String.join("$", checker, signature, Integer.toString(today.column()), line, bugType)));
    }
}
