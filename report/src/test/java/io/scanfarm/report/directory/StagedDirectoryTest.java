package io.scanfarm.report.directory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.HashMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedDirectoryTest {
    private static final String FOREIGN = "x.c_infer_" + "0".repeat(32) + ".plist";

    @TempDir
    Path directory;

    @Test
    void aCommitReplacesTheLastRunsFilesAndNothingElse() throws IOException {
        run(false, "a.plist", "fixit/a.yaml");
        Files.createFile(directory.resolve("notes.txt"));
        Files.createFile(directory.resolve(FOREIGN));

        assertThat(run(false, "b.plist")).containsExactly(FOREIGN);

        assertThat(visibleFiles()).containsExactly("b.plist", "notes.txt", Manifest.NAME, FOREIGN);
        assertThat(run(true, "b.plist")).isEmpty();
        assertThat(visibleFiles()).containsExactly("b.plist", "notes.txt", Manifest.NAME);
    }

    @Test
    void aRunThatIsAbandonedLeavesTheLastReport() throws IOException {
        run(false, "a.plist");

        try (StagedDirectory staged = StagedDirectory.open(directory, false)) {
            staged.stage("a.plist", "half".getBytes(UTF_8));
            staged.stage("b.plist", new byte[1]);
        }

        assertThat(directory.resolve("a.plist")).hasContent("a.plist");
        assertThat(visibleFiles()).containsExactly("a.plist", Manifest.NAME);
    }

    @Test
    void aSecondWriterIsRefused() {
        try (StagedDirectory first = StagedDirectory.open(directory, false)) {
            assertThatThrownBy(() -> StagedDirectory.open(first.path(), false))
                    .hasMessageContaining("another scanfarm is writing");
        }
    }

    @Test
    void aManifestCannotHaveFilesOutsideRemoved(@TempDir Path elsewhere) throws IOException {
        Path outside = Files.createFile(elsewhere.resolve("precious"));
        manifest()
                .with(true, new TreeSet<>(Set.of(directory.relativize(outside).toString())))
                .write(directory);

        run(false, "a.plist");

        assertThat(outside).exists();
    }

    private Set<String> run(boolean clean, String... names) {
        try (StagedDirectory staged = StagedDirectory.open(directory, clean)) {
            Stream.of(names).forEach(name -> staged.stage(name, name.getBytes(UTF_8)));
            return staged.commit(manifest());
        }
    }

    private static Manifest manifest() {
        return new Manifest(
                Manifest.VERSION,
                true,
                "/p",
                HashMethod.DEFAULT,
                false,
                new TreeSet<>(),
                new TreeMap<>(),
                new TreeSet<>(),
                new TreeMap<>());
    }

    private List<String> visibleFiles() throws IOException {
        return Folders.list(directory).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> !name.startsWith("."))
                .toList();
    }
}
