package io.scanfarm.cli.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.cross.Target;
import io.scanfarm.cli.support.Xml;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.TestRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JunitXmlTest {
    private static byte[] write(Outcome outcome) throws IOException {
        Target target = new Target(
                "arm",
                new Platform("arm", Digest.of(""), "arm", List.of()),
                new CompileCommand("/p", "/p/CMakeLists.txt", "cmake", Language.C, List.of()));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        JunitXml.write(List.of(new TargetResult(target, JobResult.fromCache(0, "test", outcome, 0))), out);
        return out.toByteArray();
    }

    private static byte[] failing(String text) throws IOException {
        return write(new TestRun(List.of(new TestRun.Case(text, TestRun.Status.FAILED, text, 0, text)), 0, null));
    }

    @Test
    void countsAgreeWithTheCases() throws Exception {
        byte[] xml = write(new TestRun(
                Stream.of(TestRun.Status.values())
                        .map(status -> new TestRun.Case(status.name(), status, "why", 1500, ""))
                        .toList(),
                0,
                null));

        assertThat(Xml.select(xml, "//testsuite[@tests=6 and @failures=1 and @errors=3 and @skipped=1]/@name"))
                .containsExactly("arm");
        assertThat(Xml.select(xml, "//testcase[error]/@name")).containsExactly("CRASHED", "TIMED_OUT", "NOT_RUN");
        assertThat(Xml.select(xml, "//testcase[@classname='arm' and @time='1.500' and failure]/@name"))
                .containsExactly("FAILED");
    }

    @Test
    void aTargetThatDidNotBuildIsAnError() throws Exception {
        byte[] xml = write(Failure.of(Failure.Kind.INPUT, "expected ';'"));

        assertThat(Xml.select(xml, "/testsuites[@tests=1 and @errors=1]//testcase[@name='build']/error/@message"))
                .containsExactly("expected ';'");
    }

    @Test
    void markupStaysText() throws Exception {
        String text = "</failure>]]> & \"caf\u00e9\" \ud83d\udd25";

        assertThat(Xml.select(failing(text), "//testcase/@name | //failure | //failure/@message"))
                .containsExactly(text, text, text);
    }

    @Property(tries = 100, seed = "5")
    void anyOutputGivesWellFormedXml(@ForAll List<Short> characters) throws Exception {
        StringBuilder text = new StringBuilder("\033[31m\0\ud800");
        characters.forEach(code -> text.append((char) code.shortValue()));

        assertThat(Xml.select(failing(text.toString()), "//testcase/failure")).hasSize(1);
    }
}
