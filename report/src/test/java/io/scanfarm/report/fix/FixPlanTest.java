package io.scanfarm.report.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.finding.Location;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FixPlanTest {
    private Path file;

    @BeforeEach
    void writeSource(@TempDir Path home) throws IOException {
        file = Files.writeString(home.resolve("a.c"), "0123456789");
    }

    private Proposal fix(Proposal.Edit... edits) {
        return new Proposal("check", "message", new Location(file.toString(), 1, 1), List.of(edits), Optional.empty());
    }

    private Proposal.Edit edit(int offset, int length, String text) {
        return new Proposal.Edit(file.toString(), offset, length, text);
    }

    private static String result(FixPlan plan) throws IOException {
        return new String(plan.changes().get(0).after(), UTF_8);
    }

    @Test
    void anEditThatTwoFixesShareIsMadeOnce() throws IOException {
        assertThat(result(new FixPlan(
                        List.of(fix(edit(0, 0, "#"), edit(2, 1, "a")), fix(edit(0, 0, "#"), edit(3, 2, "b"))))))
                .isEqualTo("#01ab56789");
    }

    @Test
    void aFixThatOverlapsAnotherIsLeftOutWhole() throws IOException {
        FixPlan plan = new FixPlan(List.of(
                fix(edit(2, 4, "a"), edit(9, 0, "x")), fix(edit(0, 1, "b"), edit(5, 2, "b")), fix(edit(9, 0, "y"))));

        assertThat(result(plan)).isEqualTo("01a678x9");
        assertThat(plan.overlapping()).hasSize(2);
    }

    @Test
    void aPatchKeepsLineEndsAndMarksAMissingOne() throws IOException {
        ByteArrayOutputStream patch = new ByteArrayOutputStream();
        UnifiedDiff.write("a\r\nb".getBytes(UTF_8), "a\r\nc".getBytes(UTF_8), "x.c", patch);

        assertThat(patch.toString(UTF_8))
                .isEqualTo(
                        "--- a/x.c\n+++ b/x.c\n@@ -1,2 +1,2 @@\n a\r\n-b\n\\ No newline at end of file\n+c\n\\ No newline at end of file\n");
    }
}
