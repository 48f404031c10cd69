package io.scanfarm.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.digest.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnCodeTest {
    @Test
    void onlyCodeThatMakesResultsChangesTheFingerprint(@TempDir Path classes) throws IOException {
        Digest first = after(classes, "worker/tidy/ClangTidy.class", "1");

        assertThat(after(classes, "worker/status/StatusServer.class", "1")).isEqualTo(first);
        assertThat(after(classes, "worker/tidy/ClangTidy.class", "2")).isNotEqualTo(first);
        assertThat(after(classes, "worker/tidy/ClangTidy.class", "1")).isEqualTo(first);
        assertThat(after(classes, "worker/natives/x86_64/meaning-22.so", "1")).isNotEqualTo(first);
    }

    private static Digest after(Path classes, String name, String content) throws IOException {
        Path file = classes.resolve("io/scanfarm").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
        return OwnCode.fingerprintOf(List.of(classes));
    }
}
