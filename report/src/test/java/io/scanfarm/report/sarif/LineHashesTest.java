package io.scanfarm.report.sarif;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LineHashesTest {
    @Test
    void theyAreThoseOfGitHubsUploadAction() {
        assertThat(of("")).containsExactly("c129715d7a2bc9a3:1");
        assertThat(of(" a\nb\n  \t\tc\n d"))
                .containsExactly("271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1");
    }

    @Test
    void blanksAndLineEndsDoNotCountAndEqualLinesAreNumbered() {
        assertThat(of("a b\r\nc\rd")).isEqualTo(of("ab\nc\nd"));
        assertThat(of("line\n".repeat(50)).subList(0, 2))
                .extracting(hash -> hash.split(":")[1])
                .containsExactly("1", "2");
    }

    private static List<String> of(String text) {
        return LineHashes.of(text.getBytes(UTF_8));
    }
}
