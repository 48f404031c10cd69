package io.scanfarm.report.directory;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Refutations;
import io.scanfarm.common.own.OwnAnalyzer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettlingTest {
    private static final HashedFinding NULL = finding("core.NullDereference");
    private static final HashedFinding BOUNDS = finding("security.ArrayBound");
    private static final JobResult CLANG = result(
            0,
            "clangsa",
            List.of(NULL),
            Refutations.of(
                    List.of(new Refutations.Refuted(BOUNDS, "a symbol", List.of("start"))),
                    List.of(new Refutations.Doubt(Refutations.keyOf(NULL.finding()), "fatal", "it halts")),
                    List.of()));
    private static final Refutations PROGRAM =
            new Refutations(List.of(), List.of(), List.of(), List.of("fatal"), List.of("start"));

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theProgramsAnswerCountsWhicheverJobEndsFirst(boolean ownFirst) {
        JobResult own = result(0, OwnAnalyzer.NAME, List.of(), PROGRAM);

        Analysis settled = ownFirst ? settle(own, CLANG) : settle(CLANG, own);

        assertThat(settled.findings()).containsExactly(BOUNDS);
        assertThat(settled.refutationsOrNone().refuted())
                .containsExactly(new Refutations.Refuted(NULL, "it halts", List.of()));
    }

    @Test
    void withoutAnAnswerForItsUnitAResultStaysAsItWas() {
        Analysis settled = settle(CLANG, result(1, OwnAnalyzer.NAME, List.of(), PROGRAM));

        assertThat(settled.findings()).containsExactly(NULL);
        assertThat(settled.refutationsOrNone().refuted())
                .extracting(Refutations.Refuted::finding)
                .containsExactly(BOUNDS);
    }

    @Test
    void aGuessIsSetApartOnlyIfTheOwnAnalyzerHasCheckedItsLineAndFoundNothing() {
        JobResult guess = result(
                0,
                "clangsa",
                List.of(NULL),
                Refutations.of(
                        List.of(),
                        List.of(),
                        List.of(new Refutations.Guess(Refutations.keyOf(NULL.finding()), "a long shot"))));
        JobResult silent = result(0, OwnAnalyzer.NAME, List.of(), Refutations.NONE);
        JobResult agreeing = result(0, OwnAnalyzer.NAME, List.of(finding("scanfarm-null-result")), Refutations.NONE);

        assertThat(settle(guess).findings()).containsExactly(NULL);
        assertThat(settle(guess, agreeing).findings()).containsExactly(NULL);
        assertThat(settle(guess, silent).findings()).isEmpty();
        assertThat(settle(guess, silent).refutationsOrNone().refuted())
                .containsExactly(new Refutations.Refuted(NULL, "a long shot", List.of()));
    }

    private static Analysis settle(JobResult... results) {
        List<JobResult> passed = new ArrayList<>();
        Settling settling = new Settling(passed::add);
        Stream.of(results).forEach(settling::add);
        settling.finish();
        assertThat(passed).hasSameSizeAs(results);
        return (Analysis) passed.stream()
                .filter(result -> result.analyzer().equals("clangsa"))
                .findFirst()
                .orElseThrow()
                .outcome();
    }

    private static JobResult result(int unit, String analyzer, List<HashedFinding> findings, Refutations against) {
        return JobResult.fromCache(unit, analyzer, Analysis.builder().build().withFindings(findings, against), 0);
    }

    private static HashedFinding finding(String checker) {
        return new HashedFinding(
                new Finding(
                        "clangsa",
                        checker,
                        Severity.HIGH,
                        "",
                        "",
                        new Location("a.c", 1, 1),
                        "1",
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        false),
                "1",
                "1",
                "1");
    }
}
