package io.scanfarm.worker.ubsan;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class UbsanLogTest {
    private static final String MISALIGNED = """
            /src/my dir/frame.c:12:10: runtime error: load of misaligned address %s for type 'int', which requires 4 byte alignment
            0x005502821b49: note: pointer points here
             00 00 00  00 00
                          ^
                #0 0x5500000a10 in word_at /src/my dir/frame.c:12
                #1 0x5500000b20 in parse(char const*, int) /src/parse.cpp:40
                #2 0x5500000c30 in run /usr/include/c++/12/thread:9
                #3 0x5502fb777c  (/lib/aarch64-linux-gnu/libc.so.6+0x2777c)

            SUMMARY: UndefinedBehaviorSanitizer: misaligned-pointer-use /src/my dir/frame.c:12:10 in
            """;
    private static final String OVERFLOW =
            "gen/sum.c:3:5: runtime error: signed integer overflow: %d + 1 cannot be represented in type 'int'\n";

    private static List<Finding> read(String... logs) {
        UbsanLog log = new UbsanLog("/build", new SourceRoot("/src"));
        Stream.of(logs).forEach(log::add);
        return log.findings();
    }

    @Test
    void aReportBecomesAFindingWithItsCheckAndItsCallers() {
        Finding finding = read(MISALIGNED.formatted("0x005502821b49")).get(0);

        assertThat(finding.checker()).isEqualTo("ubsan-misaligned-pointer-use");
        assertThat(finding.location()).isEqualTo(new Location("/src/my dir/frame.c", 12, 10));
        assertThat(finding.notes())
                .extracting(note -> note.location() + " " + note.message())
                .containsExactly("/src/parse.cpp:40:0 called from parse(char const*, int)");
    }

    @Test
    void addressesDoNotTellReportsApart() {
        assertThat(read(MISALIGNED.formatted("0x005502821b49"))).isEqualTo(read(MISALIGNED.formatted("0x40800e11")));
    }

    @Test
    void aReportWithoutASummaryDoesNotTakeTheNextOnes() {
        assertThat(read(OVERFLOW.formatted(7) + MISALIGNED.formatted("0x40800e11")))
                .extracting(finding -> finding.location().file() + " " + finding.checker())
                .containsExactly(
                        "/build/gen/sum.c ubsan-undefined-behavior",
                        "/src/my dir/frame.c ubsan-misaligned-pointer-use");
    }

    @Property(tries = 100, seed = "5")
    void onePlaceGivesTheSameOneFindingInAnyOrder(@ForAll int first, @ForAll int second) {
        assertThat(read(OVERFLOW.formatted(first), OVERFLOW.formatted(second)))
                .hasSize(1)
                .isEqualTo(read(OVERFLOW.formatted(second), OVERFLOW.formatted(first)));
    }

    @Property(tries = 200, seed = "5")
    void whateverATestPrintsAroundAReportChangesNothing(@ForAll String before, @ForAll String after) {
        String report = MISALIGNED.formatted("0x40800e11");

        assertThat(read(before + "\n" + report + after)).isEqualTo(read(report));
    }
}
