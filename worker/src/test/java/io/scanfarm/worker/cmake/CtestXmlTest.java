package io.scanfarm.worker.cmake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.scanfarm.common.job.TestRun;
import java.io.IOException;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CtestXmlTest {
    private static byte[] report(String status, String... measurements) {
        StringBuilder named = new StringBuilder();
        for (String measurement : measurements) {
            String[] parts = measurement.split(": ", 2);
            named.append(
                    "<NamedMeasurement name=\"%s\"><Value>%s</Value></NamedMeasurement>".formatted(parts[0], parts[1]));
        }
        return """
                <Site><Testing><TestList><Test>./a</Test></TestList>
                <Test Status="%s"><Name>a &lt; b</Name><Results>%s<Measurement><Value>said &amp; done</Value></Measurement></Results></Test>
                </Testing></Site>""".formatted(status, named).getBytes(UTF_8);
    }

    @Test
    void readsNameTimeAndOutput() throws IOException {
        assertThat(CtestXml.read(report("passed", "Execution Time: 1.2345")))
                .containsExactly(new TestRun.Case("a < b", TestRun.Status.PASSED, "", 1235, "said & done"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "failed | Exit Code: Failed | Exit Value: 3 | FAILED | exit code 3",
                "failed | Exit Code: Failed | Fail Reason: Required regular expression not found | FAILED | Required regular expression not found",
                "failed | Exit Code: SEGFAULT | Exit Value: 0 | CRASHED | segmentation fault",
                "failed | Exit Code: Timeout | Exit Value: 0 | TIMED_OUT | it ran into its time limit",
                "notrun | Completion Status: Disabled | Processors: 1 | SKIPPED | Disabled",
                "notrun | Completion Status: SKIP_RETURN_CODE=77 | Processors: 1 | SKIPPED | SKIP_RETURN_CODE=77",
                "notrun | Completion Status: Unable to find executable | Processors: 1 | NOT_RUN | Unable to find executable"
            })
    void tellsTheWaysOfNotPassingApart(String status, String first, String second, TestRun.Status wanted, String reason)
            throws IOException {
        assertThat(CtestXml.read(report(status, first, second)))
                .extracting(TestRun.Case::status, TestRun.Case::reason)
                .containsExactly(tuple(wanted, reason));
    }

    @Test
    void refusesADocumentType() {
        assertThatThrownBy(() -> CtestXml.read("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>".getBytes(UTF_8)))
                .isInstanceOf(IOException.class);
    }

    @Property(tries = 100, seed = "5")
    void aReportThatIsCutShortIsAnErrorAndNoSuccess(@ForAll short cut) {
        byte[] whole = report("passed", "Execution Time: 1e-05");

        assertThatThrownBy(() -> CtestXml.read(Arrays.copyOf(whole, Math.floorMod(cut, whole.length))))
                .isInstanceOf(IOException.class);
    }
}
