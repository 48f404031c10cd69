package io.scanfarm.worker.cppcheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Position;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CppcheckXmlTest {
    private static final String XML = """
            <results><errors><error id="zerodiv" severity="error" msg="'gr\\303\\266\\303\\237e' is zero.">
            <location file="a.c" line="4" column="10" info="Division by zero"/><location file="/h.h" line="3" column="20" info="Assignment"/>
            </error></errors></results>""";

    @Test
    void putsEventsInOrderAndDecodesMessages() {
        Finding finding = CppcheckXml.parse(XML).get(0).toFinding(Severity.HIGH, new SourceRoot("/p"), "/p/a.c");

        assertThat(finding.location()).isEqualTo(new Location("/p/a.c", 4, 10));
        assertThat(finding.steps())
                .extracting(Step::message)
                .containsExactly("Assignment", "Division by zero", "'größe' is zero.");
        assertThat(finding.positions()).extracting(Position::file).containsExactly("/h.h", "/p/a.c");
    }

    @Property(seed = "1", tries = 50)
    void aResultThatIsCutShortIsNeverTakenForClean(@ForAll int length) {
        assertThatThrownBy(() -> CppcheckXml.parse(XML.substring(0, Math.floorMod(length, XML.length()))))
                .isInstanceOf(InputException.class);
    }
}
