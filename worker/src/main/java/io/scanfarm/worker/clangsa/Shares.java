package io.scanfarm.worker.clangsa;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.Refutations;
import io.scanfarm.worker.session.Computation;
import io.scanfarm.worker.session.Exchange;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Passes on the analyses of a unit whose entry functions are divided among several jobs, and joins them. */
@Internal
public final class Shares {
    private Shares() {}

    public static Analysis asOutput(Computation session, JobSpec.AnalyzeShare share, Analysis analysis) {
        return analysis.withOutputs(Outputs.named(
                JobSpec.AnalyzeShare.OUTPUT + share.index(), session.exchange().putValue(analysis)));
    }

    public static Analysis join(Computation session) {
        Exchange exchange = session.exchange();
        return join(exchange.inputs(JobSpec.AnalyzeShare.OUTPUT).values().stream()
                .map(blob -> exchange.readValue(blob, Analysis.class))
                .toList());
    }

    /** Several entry functions can lead to one bug. As in a single run, the shortest path stands for it. */
    static Analysis join(List<Analysis> shares) {
        Collection<HashedFinding> shortest = shares.stream()
                .flatMap(share -> share.findings().stream())
                .sorted(Comparator.comparingInt((HashedFinding hashed) ->
                                hashed.finding().steps().size())
                        .thenComparing(HashedFinding::finding, Finding.ORDER))
                .collect(
                        Collectors.toMap(hashed -> bugOf(hashed.finding()), hashed -> hashed, (first, longer) -> first))
                .values();
        List<HashedFinding> findings = shortest.stream()
                .sorted(Comparator.comparing(HashedFinding::finding, Finding.ORDER))
                .toList();
        return Analysis.builder()
                .fixes(all(shares, Analysis::fixes))
                .droppedFlags(all(shares, Analysis::droppedFlags))
                .notices(all(shares, Analysis::notices))
                .covered(shares.get(0).covered())
                .blindSpots(all(shares, Analysis::blindSpots))
                .build()
                .withFindings(findings, against(findings, shares));
    }

    /** A bug is refuted if it is in every share that has it. A doubt holds only for the path that it was raised against. */
    private static Refutations against(List<HashedFinding> findings, List<Analysis> shares) {
        Set<HashedFinding> chosen = Set.copyOf(findings);
        Set<List<String>> seen =
                findings.stream().map(hashed -> bugOf(hashed.finding())).collect(Collectors.toCollection(HashSet::new));
        return Refutations.of(
                all(shares, share -> share.refutationsOrNone().refuted()).stream()
                        .filter(each -> seen.add(bugOf(each.finding().finding())))
                        .toList(),
                all(shares, share -> about(chosen, share, Refutations::doubts, Refutations.Doubt::finding)),
                all(shares, share -> about(chosen, share, Refutations::guesses, Refutations.Guess::finding)));
    }

    /** What a share says against those of its findings that were chosen. */
    private static <T> List<T> about(
            Set<HashedFinding> chosen, Analysis share, Function<Refutations, List<T>> said, Function<T, String> key) {
        Set<String> keys = share.findings().stream()
                .filter(chosen::contains)
                .map(hashed -> Refutations.keyOf(hashed.finding()))
                .collect(Collectors.toSet());
        return said.apply(share.refutationsOrNone()).stream()
                .filter(each -> keys.contains(key.apply(each)))
                .toList();
    }

    private static List<String> bugOf(Finding finding) {
        return List.of(
                finding.checker(),
                finding.hash(),
                finding.message(),
                finding.location().toString());
    }

    private static <T> List<T> all(List<Analysis> shares, Function<Analysis, List<T>> part) {
        return shares.stream()
                .flatMap(share -> part.apply(share).stream())
                .distinct()
                .toList();
    }
}
