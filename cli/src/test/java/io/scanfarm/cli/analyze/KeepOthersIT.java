package io.scanfarm.cli.analyze;

import static io.scanfarm.cli.support.TestProject.DIVIDE;
import static io.scanfarm.cli.support.TestProject.dividingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.directory.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An editor has one file analysed, and the report keeps the rest. */
class KeepOthersIT {
    private static final String ANALYZERS = "clangsa clang-tidy";

    @TempDir
    Path home;

    private TestProject project;

    @BeforeEach
    void analyseAll() {
        project = new TestProject(home).compiledBy("gcc -c src/a.c", "gcc -c lib/a.c", "gcc -c b.c", "gcc -c broken.c");
        project.write("src/lanes.h", "#define LANES 0\n");
        project.write("src/a.c", "#include \"lanes.h\"\n" + dividingBy("LANES"));
        project.write("lib/a.c", dividingBy("0"));
        project.write("b.c", dividingBy("0"));
        project.write("broken.c", "#error\n");
        project.analyze(ANALYZERS).expect(3);
    }

    @Test
    void afterEachSaveTheReportEqualsAWholeScans() throws IOException {
        Random random = new Random(7);
        List<String> sources = List.of("src/a.c", "lib/a.c", "b.c", "broken.c");
        for (int round = 0; round < 8; round++) {
            String source = sources.get(random.nextInt(sources.size()));
            String text = List.of("#error\n", dividingBy("0"), dividingBy("1")).get(random.nextInt(3));
            project.write(source, text);
            save(source).expect(text.startsWith("#") ? 3 : 0);
        }
        List<String> files = TestProject.filesIn(project.reports);
        List<Finding> findings = project.findings();
        List<String> blindSpots = project.blindSpots();
        JsonNode results = resultsInMetadata();

        project.analyze(ANALYZERS);

        assertThat(TestProject.filesIn(project.reports)).isEqualTo(files);
        assertThat(project.findings()).isEqualTo(findings);
        assertThat(project.blindSpots()).isEqualTo(blindSpots);
        assertThat(resultsInMetadata()).isEqualTo(results);
    }

    @Test
    void anUnchangedFileRewritesNothingOfTheOthers() throws IOException {
        Object manifest = Files.getAttribute(project.reports.resolve("scanfarm.json"), "unix:ino");

        save("lib/a.c").expect(0);

        assertThat(Files.getAttribute(project.reports.resolve("scanfarm.json"), "unix:ino"))
                .isEqualTo(manifest);
        assertThat(project.timing().totals()).isEqualTo(new Timing.Totals(2, 0, 2, 0));
        assertThat(project.places(DIVIDE)).containsExactly("b.c:1", "lib/a.c:1", "src/a.c:2");
    }

    @Test
    void theResultsOfAnOldCommandAndOfADeletedSourceGo() throws IOException {
        Files.delete(project.root.resolve("b.c"));
        project.compiledBy("gcc -c src/a.c", "gcc -DOTHER -c lib/a.c");
        project.write("lib/a.c", "\n" + dividingBy("0"));

        assertThat(save("lib/a.c").expect(0).err()).contains("also keeps 4 results");

        assertThat(project.places(DIVIDE)).containsExactly("lib/a.c:2", "src/a.c:2");
    }

    @Test
    void aHeaderStandsForTheUnitsThatIncludeIt() {
        project.compiledBy("gcc -c src/a.c", "gcc -c lib/a.c", "gcc -c b.c");
        project.write("src/lanes.h", "#define LANES 1\n");

        save("src/lanes.h").expect(0);

        assertThat(project.executed()).containsExactly("src/a.c clang-tidy", "src/a.c clangsa");
        assertThat(project.places(DIVIDE)).containsExactly("b.c:1", "lib/a.c:1");
    }

    @Test
    void aSourceThatNoDatabaseHasIsRefused() {
        project.write("stray.c", dividingBy("0"));

        assertThat(save("stray.c").expect(1).err()).contains("scanfarm log");
    }

    private TestProject.Result save(String file) {
        return project.run("analyze", file, "-o", project.reports.toString(), "--analyzers", "clangsa", "clang-tidy");
    }

    private JsonNode resultsInMetadata() throws IOException {
        JsonNode tool = Json.mapper()
                .readTree(project.reports.resolve("metadata.json").toFile())
                .at("/tools/0");
        return Json.mapper()
                .createArrayNode()
                .add(tool.path("result_source_files"))
                .add(tool.path("analyzers"));
    }
}
