package io.scanfarm.report.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Declaration.Format;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Severity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToolOutputTest {
    private static final SourceRoot ROOT = new SourceRoot("/work");
    private static final List<String> FILES =
            List.of("src/a b.c", "src/main/java/x/A.java", "lib/a.c", "a.c", "one/B.java", "two/B.java");

    private static List<String> read(Format format, String pattern, String text) {
        Declaration.Output output = new Declaration.Output(
                Declaration.Channel.STDOUT,
                format,
                pattern,
                "",
                "harmless",
                1,
                new TreeMap<>(Map.of("grave", Severity.CRITICAL)));
        return new ToolOutput(
                        "t",
                        output,
                        paths(),
                        new Location("/work/log", 1, 1),
                        file -> Optional.of("\uFEFF// é\r\nint a;\n  b();\n".getBytes(UTF_8))
                                .filter(unused -> file.equals("/work/a.c")))
                .read(text).stream()
                        .map(finding -> finding.location() + " " + finding.checker() + " " + finding.severity() + " "
                                + finding.message()
                                + finding.notes().stream()
                                        .map(note -> " +" + note.message())
                                        .collect(Collectors.joining()))
                        .toList();
    }

    private static SourcePaths paths() {
        return new SourcePaths(ROOT, FILES, path -> FILES.contains(ROOT.portable(path)));
    }

    @Test
    void compilerLinesAreReadWithTheirNotesAndWithoutChatter() {
        assertThat(read(Format.COMPILER, "", """
                checking 2 files
                \u001b[1ma.c:3:7: \u001b[31merror: bad [-Wgrave]\u001b[0m
                a.c:1:1: note: from here
                a.c:4:1: note: mild [SC1]
                src/a b.c:9: plain
                """))
                .containsExactly(
                        "/work/a.c:3:7 t-grave CRITICAL bad +from here",
                        "/work/a.c:4:1 t-SC1 LOW mild",
                        "/work/src/a b.c:9:1 t UNSPECIFIED plain");
    }

    @Test
    void sarifIsReadThroughItsIndicesAndWithoutWhatIsClosed() {
        assertThat(read(Format.SARIF, "", """
                {"version": "2.1.0", "runs": [{
                  "tool": {"driver": {"rules": [{"id": "R1", "defaultConfiguration": {"level": "error"}, "messageStrings": {"m": {"text": "{0} is {{bad}}"}}},
                                               {"id": "R2", "properties": {"security-severity": "9.8"}}]}},
                  "originalUriBaseIds": {"TOP": {"uri": "file:///C:/ci/"}, "SRC": {"uri": "src/", "uriBaseId": "TOP"}},
                  "artifacts": [{"location": {"uri": "a%20b.c", "uriBaseId": "SRC"}}],
                  "results": [
                    {"ruleIndex": 0, "message": {"id": "m", "arguments": ["$x"]},
                     "locations": [{"physicalLocation": {"artifactLocation": {"index": 0}, "region": {"startLine": 4}}}]},
                    {"ruleId": "R2", "level": "note", "message": {"text": "nowhere"}},
                    {"ruleId": "R2", "kind": "pass", "message": {"text": "fine"}},
                    {"ruleId": "R2", "baselineState": "absent", "message": {"text": "gone"}},
                    {"ruleId": "R2", "suppressions": [{"kind": "inSource"}], "message": {"text": "waved through"}}]}]}
                """))
                .containsExactly("/work/src/a b.c:4:1 t-R1 HIGH $x is {bad}", "/work/log:1:1 t-R2 CRITICAL nowhere");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.c | \"charOffset\": 0 | 1:1",
                "a.c | \"charOffset\": 6 | 2:1",
                "a.c | \"charOffset\": 15 | 3:3",
                "a.c | \"byteOffset\": 19 | 3:3",
                "a.c | \"startLine\": 2, \"charOffset\": 15 | 2:1",
                "a.c | \"charOffset\": 999 | 1:1",
                "lib/a.c | \"charOffset\": 15 | 1:1"
            })
    void anOffsetBecomesALineAndAColumnWhereTheSourceHasIt(String file, String region, String place) {
        assertThat(read(Format.SARIF, "", """
                {"runs": [{"results": [{"ruleId": "R", "message": {"text": "m"},
                  "locations": [{"physicalLocation": {"artifactLocation": {"uri": "%s"}, "region": {%s}}}]}]}]}
                """.formatted(file, region)))
                .containsExactly("/work/" + file + ":" + place + " t-R MEDIUM m");
    }

    @Test
    void checkstyleAndCodeClimateAreRead() {
        assertThat(read(Format.CHECKSTYLE, "", """
                <checkstyle><file name="x/A.java"><error line="2" column="5" severity="warning" message="a &lt; b" source="com.x.NeedBraces"/></file></checkstyle>
                """))
                .containsExactly("/work/src/main/java/x/A.java:2:5 t-NeedBraces MEDIUM a < b");
        String issue =
                "{\"check_name\": \"c\", \"description\": \"d\", \"severity\": \"blocker\", \"location\": {\"path\": \"a.c\", \"lines\": {\"begin\": 7}}}";
        assertThat(read(Format.CODECLIMATE, "", issue + "\0" + issue))
                .isEqualTo(read(Format.CODECLIMATE, "", "[" + issue + "," + issue + "]"))
                .hasSize(2)
                .contains("/work/a.c:7:1 t-c CRITICAL d");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SARIF | '' | empty",
                "SARIF | {\"runs\": [{\"results\": [ | not valid JSON",
                "SARIF | {\"runs\": [{}]} | without 'results'",
                "SARIF | {\"runs\": [{\"results\": [], \"invocations\": [{\"executionSuccessful\": false}]}]} | the tool failed",
                "CHECKSTYLE | <html/> | <checkstyle>",
                "CHECKSTYLE | <!DOCTYPE c [<!ENTITY e SYSTEM \"file:///none\">]><checkstyle>&e;</checkstyle> | not valid XML",
                "CPD | <pmd-cpd><error filename=\"a.c\"/></pmd-cpd> | could not read a.c",
                "CODECLIMATE | [{}] | lacks"
            })
    void outputThatIsNotWholeIsNeverClean(Format format, String text, String problem) {
        assertThatThrownBy(() -> read(format, "", text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(problem);
    }

    @Test
    void aPatternThatBacktracksWithoutEndIsStopped() {
        assertThatThrownBy(() ->
                        read(Format.REGEX, "(?<file>.*a.*a.*a.*a.*a.*a.*a)(?<line>b)(?<message>c)", "a".repeat(300)))
                .hasMessageContaining("takes too long");
    }

    @ParameterizedTest
    @CsvSource({
        "./a.c, a.c",
        "/builds/x/lib/a.c, lib/a.c",
        "C:\\ci\\lib\\a.c, lib/a.c",
        "../lib/a.c, lib/a.c",
        "x/A.java, src/main/java/x/A.java",
        "B.java, B.java",
        "gen/a.c, gen/a.c",
        "lib\\a.c, lib/a.c"
    })
    void aToolsPathLeadsToTheProjectsFileUnlessSeveralFit(String named, String found) {
        SourcePaths paths = paths();

        assertThat(paths.apply(named)).isEqualTo("/work/" + found);
        assertThat(paths.unknown().isEmpty()).isEqualTo(FILES.contains(found));
    }

    @Test
    void twoFilesOfAnotherMachineNeverBecomeOne() {
        SourcePaths paths = paths();

        assertThat(Stream.of("/ci/a.c", "/ci/gen/a.c", "/usr/include/x/a.c").map(paths))
                .containsExactly("/work/a.c", "/ci/gen/a.c", "/usr/include/x/a.c");
        assertThat(paths.otherRoots()).containsExactly("/ci/");
    }

    @Property(seed = "21")
    void anyTextGivesFindingsOrAClearError(@ForAll Format format, @ForAll("fragments") List<String> fragments) {
        try {
            assertThat(read(format, "(?<file>\\S+):(?<line>\\S*):(?<message>.*)", String.join("", fragments)))
                    .allMatch(finding -> finding.startsWith("/"));
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith("it");
        }
    }

    @Provide
    Arbitrary<List<String>> fragments() {
        return Arbitraries.of(
                        "{",
                        "}",
                        "[",
                        "]",
                        "\"runs\":",
                        "\"results\":",
                        ",",
                        "null",
                        "a.c",
                        ":",
                        "99999999999",
                        "1",
                        "\n",
                        "\0",
                        "<checkstyle>",
                        "</checkstyle>",
                        "<error/>",
                        " note: ")
                .list()
                .ofMaxSize(12);
    }
}
