package io.scanfarm.worker.clangsa;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import io.scanfarm.common.job.Analysis;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SharesTest {
    @Test
    void ofTwoPathsToOneBugTheShorterStaysAndOtherBugsAreKept() {
        Analysis first = share("one", finding(5, 3), finding(9, 1));
        Analysis second = share("two", finding(5, 2));

        for (List<Analysis> shares : List.of(List.of(first, second), List.of(second, first))) {
            Analysis joined = Shares.join(shares);

            assertThat(joined.findings()).containsExactly(finding(5, 2), finding(9, 1));
            assertThat(joined.notices()).containsExactlyInAnyOrder("one", "two");
        }
    }

    private static Analysis share(String notice, HashedFinding... findings) {
        return new Analysis(List.of(findings), List.of(), List.of(), List.of(notice), Map.of(), List.of());
    }

    private static HashedFinding finding(int line, int steps) {
        Location place = new Location("a.c", line, 1);
        return new HashedFinding(
                new Finding(
                        "clangsa",
                        "core.DivideZero",
                        Severity.HIGH,
                        "",
                        "Division by zero",
                        place,
                        "hash" + line,
                        Collections.nCopies(steps, Step.at(place, "step")),
                        List.of(),
                        List.of(),
                        List.of(),
                        false),
                "",
                "",
                "");
    }
}
