package io.scanfarm.cli.codechecker;

import static io.scanfarm.cli.support.TestProject.DIVIDE;
import static io.scanfarm.cli.support.TestProject.dividingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.cli.support.Repository;
import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls in the shapes that CodeChecker's integrations make. */
class DropInIT {
    private static final String DATABASE = "compile_commands.json";

    @TempDir
    Path home;

    private TestProject project;
    private String reports;

    @BeforeEach
    void createProject() {
        project = new TestProject(home).compiledBy("gcc -c a.c", "gcc -c b.c");
        project.name = "CodeChecker";
        project.write("a.c", dividingBy("0"));
        project.write("b.c", dividingBy("1"));
        reports = project.reports.toString();
    }

    @Test
    void aLinkWithItsNameGivesItsText() throws Exception {
        project.launcher = Files.createSymbolicLink(home.resolve("CodeChecker"), Path.of(Repository.LAUNCHER))
                .toString();
        project.write("Makefile", "all:\n\tgcc -c a.c\n");
        Path log = home.resolve("log");

        assertThat(project.start(log, "check", "-b", "make", "--analyzers=clangsa", "--print-steps")
                        .waitFor())
                .isEqualTo(2);

        assertThat(Files.readString(log))
                .contains(
                        "gcc -c a.c",
                        "[HIGH] " + project.root + "/a.c:1:40: Division by zero [core.DivideZero]",
                        "  Steps:\n    1, a.c:1:")
                .containsPattern("(?m)^HIGH .* 1$");
    }

    @Test
    void flagsAreHonouredNamedAsIdleOrRefused() throws IOException {
        project.name = "scanfarm";
        project.write("c.yml", "analyze:\n  - --analyzers=cppcheck\n  - -e=gone.Checker\n");

        String said = project.run(
                        "analyze",
                        "--keep-gcc-intrin",
                        "--config",
                        "c.yml",
                        DATABASE,
                        "--no-cache",
                        "--keep-gcc-intrin",
                        "--no-missing-checker-error",
                        "--name",
                        "blinky",
                        "--output",
                        reports)
                .expect(0)
                .err();

        assertThat(said).containsOnlyOnce("--keep-gcc-intrin has no effect").contains("warning: there is no checker");
        assertThat(project.places("cppcheck-zerodiv")).containsExactly("a.c:1");
        assertThat(Files.readString(project.reports.resolve("metadata.json"))).contains("\"run_name\": \"blinky\"");
        assertThat(project.run("parse", "--trim-path-prefix=" + project.root, reports)
                        .expect(2)
                        .out())
                .startsWith("a.c:1:");
        assertThat(project.analyze("clangsa", "--stats").expect(1).err()).contains("--stats is not supported");
        assertThat(project.run("store", reports).expect(1).err()).contains("analyse with --server");
    }

    @Test
    void whereTheTwoDifferTheNameDecides() {
        project.write("a.c", "#ifdef NDEBUG\n#define LANES 1\n#else\n#define LANES 0\n#endif\n" + dividingBy("LANES"));
        project.compiledBy("gcc -DNDEBUG -c a.c", "gcc -c b.c");

        project.analyze("clangsa").expect(0);
        project.analyze("clangsa", "--file", "b.c").expect(0);
        assertThat(project.places(DIVIDE)).containsExactly("a.c:6");
        assertThat(project.analyze("clangsa", "--file", "README").expect(0).err())
                .contains("nothing was analysed");

        project.name = "scanfarm";
        project.analyze("clangsa", "--file", "README").expect(1);
        project.analyze("clangsa", "--file", "b.c").expect(0);
        assertThat(project.findings()).isEmpty();
        project.analyze("clangsa").expect(0);
        assertThat(project.findings()).isEmpty();
    }

    @Test
    void aRelativeFolderInTheDatabaseCountsFromTheWorkingFolder() {
        project.write("out/db.json", "[{\"directory\": \".\", \"file\": \"a.c\", \"command\": \"gcc -c a.c\"}]");

        project.run("analyze", "out/db.json", "--output=" + reports, "--analyzers=clangsa")
                .expect(0);

        assertThat(project.places(DIVIDE)).containsExactly("a.c:1");
    }

    @Test
    void aSuppressFileHidesAFindingAndABaselineGrows() throws IOException {
        project.analyze("clangsa").expect(0);
        String hash = project.findings().get(0).hash();
        Path baseline = project.write("old.baseline", "f".repeat(32) + "\n");
        project.write("suppress", hash + " || b.c || another file\n");
        project.run("parse", reports, "--suppress", "suppress", "-e", "baseline", "-o", "old.baseline")
                .expect(2);
        assertThat(Files.readAllLines(baseline)).contains(hash, "f".repeat(32));

        project.write("suppress", hash + " || a.c || never called with 0\n");
        project.run("parse", reports, "--suppress", "suppress").expect(0);
    }

    @Test
    void aDiffOfLocalReportsGoesToGerrit() throws IOException {
        String before = home.resolve("before").toString();
        project.run("analyze", DATABASE, "-o", before, "--analyzers", "clangsa").expect(0);
        project.write("a.c", dividingBy("1"));
        project.write("b.c", "\n" + dividingBy("0").replace("share", "other"));
        project.analyze("clangsa").expect(0);
        project.variables.put("CC_REPO_DIR", project.root.toString());
        project.variables.put(
                "CC_CHANGED_FILES",
                project.write("changed", ")]}'\n{\"/COMMIT_MSG\": {}, \"b.c\": {}}")
                        .toString());

        project.run("cmd", "diff", "-b", before, "-n", reports, "--new", "-o", "gerrit", "html", "--export", "out")
                .expect(2);

        JsonNode review = Json.mapper()
                .readTree(project.root.resolve("out/gerrit_review.json").toFile());
        assertThat(review.at("/comments/b.c/0/range/start_line").asInt()).isEqualTo(2);
        assertThat(review.at("/labels/Verified").asInt()).isEqualTo(-1);
        assertThat(project.root.resolve("out/index.html")).exists();
        assertThat(json(2, "cmd", "diff", "-b", before, "-n", reports, "--resolved", "-o", "gerrit")
                        .path("message")
                        .asText())
                .contains("does not touch:\n[HIGH] a.c:1:");
        project.run("cmd", "diff", "-b", before, "-n", reports, "--unresolved").expect(0);
        assertThat(project.run("cmd", "diff", "-b", "nightly", "-n", reports, "--new", "--url", "x")
                        .expect(1)
                        .err())
                .contains("branch:NAME");
    }

    @Test
    void anEditorLearnsWhatIsThere() throws IOException {
        project.write("c.c", "#error\n");
        project.compiledBy("gcc -c a.c", "gcc -c b.c", "gcc -c c.c")
                .analyze("clangsa")
                .expect(3);
        Files.setLastModifiedTime(
                project.root.resolve("b.c"), FileTime.from(Instant.now().plusSeconds(9)));

        JsonNode status = json(0, "parse", "--status", "--detailed", "-e", "json", reports)
                .path("analyzers");

        assertThat(Stream.of("up-to-date", "outdated", "failed")
                        .map(state -> status.path("clangsa").path(state).toString()))
                .containsExactlyElementsOf(Stream.of("a", "b", "c")
                        .map(name -> "[\"" + project.root + "/" + name + ".c\"]")
                        .toList());
        assertThat(status.at("/cppcheck/summary/missing").asInt()).isEqualTo(3);
        assertThat(json(0, "parse", "--status", "-e", "json", reports, "--file", "b.c")
                        .at("/analyzers/clangsa/summary")
                        .toString())
                .isEqualTo("{\"failed\":0,\"missing\":0,\"outdated\":1,\"up-to-date\":0}");
        assertThat(json(0, "analyzer-version", "--output", "json")
                        .path("base_package_version")
                        .asText())
                .matches("6\\.\\d+\\.\\d+");
        assertThat(json(0, "analyzers", "--detail", "-o", "json").findValuesAsText("name"))
                .contains("clangsa");
        assertThat(json(0, "checkers", "--severity", "HIGH", "--details", "-o", "json")
                        .findValuesAsText("name"))
                .contains(DIVIDE)
                .doesNotContain("deadcode.DeadStores");
    }

    @Test
    void aVariableChoosesAnAnalyzer() {
        String real =
                SearchPath.of(project.variables).find("cppcheck").orElseThrow().toString();
        project.variables.put(
                "CC_ANALYZER_BIN",
                "cppcheck:" + project.writeProgram("../chosen", "exec " + real + " --suppress=zerodiv \"$@\""));
        project.analyze("cppcheck").expect(0);
        assertThat(project.findings()).isEmpty();

        project.variables.put("CC_ANALYZER_BIN", "cppcheck:/absent/cppcheck");
        assertThat(project.analyze("cppcheck").expect(1).err()).contains("/absent/cppcheck", "CC_ANALYZER_BIN");
    }

    private JsonNode json(int exitCode, String... arguments) throws IOException {
        return Json.mapper().readTree(project.run(arguments).expect(exitCode).out());
    }
}
