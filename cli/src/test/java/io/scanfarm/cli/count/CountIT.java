package io.scanfarm.cli.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.report.Checkouts;
import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountIT {
    @TempDir
    Path home;

    private TestProject project() {
        TestProject project = new TestProject(home);
        project.write("src/a.c", "// note\n\nint f(int a) { if (a) return 1; return 0; }\n");
        project.write("tools/run", "#!/usr/bin/env python3\nprint(1)\n");
        project.write("v1.2/B.PY", "print(2)\n");
        project.write("build/generated.c", "int g;\n");
        project.write("build/tracked.c", "int t;\n");
        project.write(".gitignore", "build/\n");
        project.write("logo.=png", new byte[] {1, 0, 2, 0, 0, 0, 3});
        return project;
    }

    private static void git(TestProject project, String line) throws IOException {
        List<String> command = Stream.concat(
                        Stream.of("git", "-c", "user.name=t", "-c", "user.email=t@example.com"),
                        Stream.of(line.split(" ")))
                .toList();
        assertThat(Processes.capture(command, project.root, project.variables, Duration.ofMinutes(1))
                        .exitCode())
                .isZero();
    }

    @Test
    void eachFormatHasTheSameCounts() throws IOException {
        TestProject project = project();

        assertThat(Json.mapper()
                        .readTree(project.run("count", "--format", "json", "src", "src/a.c")
                                .expect(0)
                                .out()))
                .isEqualTo(Json.mapper().readTree("""
                {"version": 1, "languages": [{"name": "C", "files": 1, "code": 1, "comment": 1, "blank": 1, "complexity": 1, "bytes": 53}]}"""));
        assertThat(project.run("count", "--format", "csv", "--binaries")
                        .expect(0)
                        .out()
                        .lines())
                .containsExactly(
                        "name,files,code,comment,blank,complexity,bytes",
                        "Python,2,3,0,0,0,41",
                        "C,1,1,1,1,1,53",
                        "binary .=png,1,,,,,7");
        assertThat(project.run("count").expect(0).out()).containsPattern("Total +3 +4 +1 +1 +1 +94");
        project.write("x.<b>", new byte[] {1, 0, 2, 0, 0, 0, 3});
        assertThat(project.run("count", "--format", "html", "--binaries")
                        .expect(0)
                        .out())
                .contains("<td>Python</td><td>2</td>", ".&lt;b>")
                .doesNotContain("<b>");
    }

    @Test
    void aUrlCountsAsItsCheckoutDoesAndFetchesOnlySources() throws IOException {
        TestProject project = project();
        for (String line : List.of(
                "init -q", "add .", "add -f build/tracked.c", "commit -qm one", "config uploadpack.allowFilter true")) {
            git(project, line);
        }
        String local = project.run("count", "--format", "csv").expect(0).out();
        // Were it fetched, the clone would fail.
        String blob = Processes.capture(
                        List.of("git", "rev-parse", "HEAD:logo.=png"),
                        project.root,
                        project.variables,
                        Duration.ofMinutes(1))
                .stdout()
                .strip();
        Files.delete(project.root.resolve(".git/objects/" + blob.substring(0, 2) + "/" + blob.substring(2)));

        assertThat(project.run("count", "--format", "csv", "file://" + project.root)
                        .expect(0)
                        .out())
                .isEqualTo(local)
                .contains("\nC,2,2,");
        assertThat(project.run("count", "--ref", "none", "file://" + project.root)
                        .expect(1)
                        .err())
                .contains("cannot clone", "none");
        assertThat(project.run("count", "missing").expect(1).err()).contains("does not exist");
    }

    @Test
    void trackedFilesThatMatchAnIgnorePatternAreNeverDroppedInSilence(@TempDir Path home) throws Exception {
        TestProject owned = new TestProject(home);
        owned.write("kept.c", "int kept;\n");
        Checkouts.initialise(owned);
        owned.write(".gitignore", "*.c\n");
        // Git's own switch for testing a checkout that belongs to another user.
        String count = "GIT_TEST_ASSUME_DIFFERENT_OWNER=1 HOME=" + home + " scanfarm count .";

        assertThat(Checkouts.shell(owned, count).stderr()).contains("git cannot list", "safe.directory");

        Files.writeString(home.resolve(".gitconfig"), "[safe]\ndirectory = *\n");
        assertThat(Checkouts.shell(owned, count).stdout()).containsPattern("C +1 ");
    }
}
