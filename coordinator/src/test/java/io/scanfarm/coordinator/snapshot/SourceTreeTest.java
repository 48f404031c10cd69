package io.scanfarm.coordinator.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.SourceRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceTreeTest {
    @TempDir
    Path home;

    private void write(String... namesAndTexts) throws IOException {
        for (String entry : namesAndTexts) {
            String[] parts = (entry + "=").split("=", 3);
            AtomicFiles.write(home.resolve(parts[0]), parts[1].getBytes(UTF_8));
        }
    }

    private List<String> sources(String folder) {
        SourceRoot root = new SourceRoot(home.toString());
        return SourceTree.sources(root, home.resolve(folder), Disk.FILES).stream()
                .map(root::portable)
                .filter(file -> !file.endsWith("ignore"))
                .toList();
    }

    @Test
    void theNearestIgnoreFileDecidesAndOursComesFirst() throws IOException {
        write(
                ".gitignore=*.gen\r\n/build/\r\n",
                "sub/.gitignore=!kept.gen",
                ".scanfarmignore=vendor\n!.github",
                "a.py",
                "a.gen",
                "build/b.py",
                "sub/build/c.py",
                "sub/kept.gen",
                "sub/other.gen",
                "vendor/d.py",
                ".venv/e.py",
                ".github/f.py",
                "reports/.scanfarm-lock",
                "reports/g.py");
        Files.createSymbolicLink(home.resolve("link.py"), home.resolve("a.py"));

        assertThat(sources("")).containsExactly(".github/f.py", "a.py", "sub/build/c.py", "sub/kept.gen");
        assertThat(sources("sub")).containsExactly("sub/build/c.py", "sub/kept.gen");
        assertThat(SourceTree.withBuilt(new SourceRoot(home.toString()), home, Disk.FILES))
                .contains(home + "/build/b.py")
                .doesNotContain(home + "/vendor/d.py");
    }

    @Test
    void aPackagersRuleDoesNotHideAnUnpackedRelease() throws IOException {
        write(".gitignore=*.o\n/*\n!/debian/", "a.c", "a.o");

        assertThat(sources("")).containsExactly("a.c");
    }

    @Test
    void aCaretNegatesASetAsItDoesForGit() throws IOException {
        write(".scanfarmignore=[^a].c", "a.c", "b.c");

        assertThat(sources("")).containsExactly("a.c");
    }
}
