package io.scanfarm.coordinator.submit;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.files.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnitSharesTest {
    @TempDir
    Path folder;

    @Test
    void aUnitIsDividedByItsSizeWithTheSourcesThatItIncludes() throws IOException {
        Files.writeString(folder.resolve("long.h"), " ".repeat(900_000));
        Files.writeString(folder.resolve("part.c"), " ".repeat(70_000));

        assertThat(sharesOf("#include \"long.h\"\n")).isLessThan(2);
        assertThat(sharesOf("#include \"part.c\"\n#include \"absent.c\"\n")).isEqualTo(4);
        assertThat(sharesOf(" ".repeat(900_000))).isEqualTo(Limits.SHARES);
    }

    private int sharesOf(String source) throws IOException {
        Path file = Files.writeString(folder.resolve("a.c"), source);
        return UnitShares.of(
                new CompileCommand(folder.toString(), file.toString(), "cc", Language.C, List.of()), Disk.FILES);
    }
}
