package io.scanfarm.coordinator.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceRootsTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "app/.git sdk/.git | app/build | app",
                "app/.scanfarm.yml sdk/.git | app/build | app",
                "app/.git app/.scanfarm.yml sdk/.git | elsewhere | app",
                "sdk/.git | elsewhere | sdk",
                ".git app/.git | app | app",
                ".git sdk/.git | app | ."
            })
    void theUsersProjectWinsOverAnSdkWithMoreSources(String markers, String database, String expected)
            throws IOException {
        create(markers.split(" "));

        assertThat(rootFor(database)).isEqualTo(home.resolve(expected).normalize());
    }

    @Test
    void aBuildFolderElsewhereBelongsToTheProjectThatCmakeWasGiven() throws IOException {
        create("app/.git", "sdk/.git", "build/CMakeCache.txt");
        Files.writeString(home.resolve("build/CMakeCache.txt"), "CMAKE_HOME_DIRECTORY:INTERNAL=" + home + "/app\r\n");

        assertThat(rootFor("build")).isEqualTo(home.resolve("app"));
    }

    private void create(String... files) throws IOException {
        for (String file : files) {
            Files.createDirectories(home.resolve(file).getParent());
            Files.createFile(home.resolve(file));
        }
    }

    private Path rootFor(String database) {
        List<CompileDatabase.Entry> entries = Stream.of("app/main.c", "sdk/a.c", "sdk/b.c", "sdk/c.c")
                .map(file -> new CompileDatabase.Entry(
                        0, new CompileCommand("/", home + "/" + file, "cc", Language.C, List.of()), "", null))
                .toList();
        return Path.of(SourceRoots.find(home.resolve(database), entries).path());
    }
}
