package io.scanfarm.common.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SealedFilesTest {
    @Test
    void aFileThatIsOverwrittenHasItsNewContentWhateverItsLength(@TempDir Path folder) {
        Path file = folder.resolve("new/history");

        for (String content : List.of("first", "a much longer one", "short")) {
            assertThat(SealedFiles.overwrite(file, content.getBytes(UTF_8))).isTrue();
            assertThat(SealedFiles.read(file).orElseThrow()).asString(UTF_8).isEqualTo(content);
        }
    }
}
