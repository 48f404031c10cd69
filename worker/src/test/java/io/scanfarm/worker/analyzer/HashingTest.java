package io.scanfarm.worker.analyzer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashMethod;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Position;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import io.scanfarm.report.source.SourceLines;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The expected hashes are those that CodeChecker 6.29 gave for this source, by each {@code --report-hash} in turn. */
class HashingTest {
    private static final String SOURCE =
            "int share(int n) {\n  int d = 0;\n  if (n  ==  n) return n / d;\n  return 0;\n}\n";

    private final Hashing hashing = new Hashing(new SourceLines(file -> Optional.of(SOURCE.getBytes(UTF_8))));

    @Test
    void ofTheClangAnalyzer() {
        Finding finding = finding(
                "core.DivideZero", List.of(), step(2, 3, "'d' initialized to 0"), step(3, 26, "Division by zero"));

        assertThat(hashesOf(hashing.keepingOwn(finding.withHash("its own"))))
                .containsExactly(
                        "its own",
                        "d85246683fcb12840d7e983456fe9aa2",
                        "d85246683fcb12840d7e983456fe9aa2",
                        "7c786eb223bbaeb8b260d07f965ddc09");
    }

    @Test
    void ofClangTidy() {
        Finding finding =
                finding("misc-redundant-expression", List.of(), step(3, 10, "both sides of operator are equivalent"));

        assertThat(hashesOf(hashing.ofDiagnostic(finding, finding.steps())))
                .containsExactly(
                        "4879173c6a32e68964fd553b21dd7d26",
                        "4879173c6a32e68964fd553b21dd7d26",
                        "5c6d6605ad8ea6c8487696dae23ad6f4",
                        "3c9f9d9c98c067d812a0ece13b93d1a1");
    }

    @Test
    void ofCppcheck() {
        Step assignment = step(2, 11, "Assignment 'd=0', assigned value is 0");
        Step division = step(3, 26, "Division by zero.");
        List<Position> positions = Stream.of(assignment, division)
                .map(step -> new Position("/p/a.c", step.range()))
                .toList();

        assertThat(hashesOf(hashing.pathSensitiveOnly(finding("cppcheck-zerodiv", positions, assignment, division))))
                .containsOnly("932cc1693af63de7fe51b714d18e4ef2");
    }

    private static List<String> hashesOf(HashedFinding hashed) {
        return Stream.of(HashMethod.values())
                .map(method -> hashed.by(method).hash())
                .toList();
    }

    private static Step step(int line, int column, String message) {
        return Step.at(new Location("/p/a.c", line, column), message);
    }

    private static Finding finding(String checker, List<Position> positions, Step... steps) {
        Step last = steps[steps.length - 1];
        return new Finding(
                "",
                checker,
                Severity.HIGH,
                "",
                last.message(),
                last.location(),
                "",
                List.of(steps),
                positions,
                List.of(),
                List.of(),
                false);
    }
}
