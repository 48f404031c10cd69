package io.scanfarm.worker.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Range;
import io.scanfarm.common.finding.Step;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GccOutputTest {
    private static final CompileCommand UNIT = new CompileCommand("/p", "/p/a.c", "gcc", Language.C, List.of());

    @Test
    void readsTheSarifOfNewerVersions() {
        GccOutput output = GccOutput.parse("""
                cc1: note: something first
                {"version": "2.1.0", "runs": [{"results": [{"ruleId": "-Wanalyzer-double-free", "level": "warning",
                  "message": {"text": "double free"},
                  "locations": [{"physicalLocation": {"artifactLocation": {"uri": "my dir/a.c"}, "region": {"startLine": 5, "startColumn": 3}}}],
                  "codeFlows": [{"threadFlows": [{"locations": [{"nestingLevel": 1, "location": {"message": {"text": "first free"},
                    "physicalLocation": {"artifactLocation": {"uri": "my%20dir/a.c"}, "region": {"startLine": 4, "startColumn": 3, "endColumn": 9}}}}]}]}]}]}]}
                """, UNIT);

        assertThat(output.diagnostics()).singleElement().satisfies(finding -> {
            assertThat(finding.location()).isEqualTo(new Location("/p/my dir/a.c", 5, 3));
            assertThat(finding.steps())
                    .containsExactly(
                            new Step(new Location("/p/my dir/a.c", 4, 3), "first free", new Range(4, 3, 4, 9), 1));
        });
    }

    @Test
    void keepsAWarningThatGcc12FiledUnderAnotherAndOneWithNoPlace() {
        GccOutput output = GccOutput.parse("""
                [{"kind": "warning", "option": "-Wanalyzer-a", "message": "one", "locations": [], "children": [
                  {"kind": "warning", "option": "-Wanalyzer-b", "message": "two", "locations": [{"caret": {"file": "a.c", "line": 2, "byte-column": 4}}]}]}]
                """, UNIT);

        assertThat(output.diagnostics())
                .extracting(finding -> finding.location().toString())
                .containsExactly("/p/a.c:1:1", "/p/a.c:2:4");
    }

    @Property(seed = "1")
    void outputThatIsCutShortIsNeverTakenForClean(@ForAll int length) {
        String whole = "[{\"kind\": \"warning\", \"option\": \"-Wanalyzer-a\", \"message\": \"one\"}]";

        assertThat(GccOutput.parse(whole.substring(0, Math.floorMod(length, whole.length())), UNIT)
                        .isStructured())
                .isFalse();
    }
}
