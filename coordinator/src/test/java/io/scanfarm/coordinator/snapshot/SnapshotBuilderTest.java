package io.scanfarm.coordinator.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotBuilderTest {
    @TempDir
    Path home;

    @Test
    void takesAnyTextButNoBinariesHiddenFilesOrIgnoredOnes() throws IOException {
        write(
                "p/a.c",
                "p/table.dat",
                "p/.clang-tidy",
                "p/.env",
                "p/.git/config",
                "p/.pio/lib/used.h",
                "p/.pio/secret.txt",
                "p/docs/big.md",
                "p/src/x.log",
                "p/src/keep.log");
        Files.write(home.resolve("p/a.o"), new byte[] {127, 'E', 0, 0});
        Files.writeString(home.resolve("p/.scanfarmignore"), "\uFEFF/docs/\r\n*.log\r\n!keep.log\r\n");

        assertThat(files(build("p", "p/.pio/lib")))
                .containsExactly("p/.clang-tidy", "p/.pio/lib/used.h", "p/a.c", "p/src/keep.log", "p/table.dat");
    }

    @Test
    void followsLinksToSourcesButNotToSecrets() throws IOException {
        write("p/a.c", "vendor/lib.h", "single/one.h", "single/other.h", ".ssh/key");
        Files.createSymbolicLink(home.resolve("p/vendor"), home.resolve("vendor"));
        Files.createSymbolicLink(home.resolve("p/one.h"), home.resolve("single/one.h"));
        Files.createSymbolicLink(home.resolve("p/loop"), Path.of("."));
        Files.createSymbolicLink(home.resolve("p/key"), home.resolve(".ssh/key"));
        Files.createSymbolicLink(home.resolve("p/keys"), home.resolve(".ssh"));
        Files.createSymbolicLink(home.resolve("p/users"), Path.of("/etc/passwd"));

        LocalSnapshot snapshot = build("p");

        assertThat(files(snapshot)).containsExactly("p/a.c", "p/one.h", "vendor/lib.h");
        assertThat(new SnapshotTrees(snapshot.trees()::get)
                        .resolve(snapshot.snapshot(), home + "/p/loop/vendor/../vendor/lib.h"))
                .isEqualTo(new SnapshotTrees.Present(home + "/vendor/lib.h", false, Digest.of("vendor/lib.h")));
    }

    @Test
    void equalContentHasAnEqualDigestAnywhere() throws IOException {
        for (String checkout : List.of("p", "elsewhere/p")) {
            Files.writeString(
                    Files.createDirectories(home.resolve(checkout + "/src")).resolve("a.c"), "int a;");
        }

        assertThat(build("p").snapshot().mounts().get(0).digest())
                .isEqualTo(build("elsewhere/p").snapshot().mounts().get(0).digest());
    }

    private void write(String... files) throws IOException {
        for (String file : files) {
            AtomicFiles.write(home.resolve(file), file.getBytes(UTF_8));
        }
    }

    private LocalSnapshot build(String... folders) {
        SourceRoot root = new SourceRoot(home.resolve(folders[0]).toString());
        SortedSet<String> needed = Stream.of(folders)
                .map(folder -> home.resolve(folder).toString())
                .collect(Collectors.toCollection(TreeSet::new));
        return SnapshotBuilder.build(
                new NeededPaths(needed, new TreeSet<>()),
                new InputRules(root, home.resolve("cache")),
                new FileDigests(Optional.empty(), root));
    }

    private List<String> files(LocalSnapshot snapshot) {
        return snapshot.files().keySet().stream()
                .map(file -> home.relativize(Path.of(file)).toString())
                .sorted()
                .toList();
    }
}
