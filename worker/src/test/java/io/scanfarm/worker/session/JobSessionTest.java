package io.scanfarm.worker.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.common.job.Reads;
import io.scanfarm.worker.fake.FakeSandbox;
import io.scanfarm.worker.fake.Jobs;
import io.scanfarm.worker.fake.Toolchains;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobSessionTest {
    private JobSession session;

    @BeforeEach
    void open(@TempDir Path scratch) {
        session = new JobSession(
                Jobs.job("clangsa"),
                Jobs.context(Toolchains.HOST),
                Jobs.PLATFORM,
                new FakeSandbox(scratch).open("scan", null),
                Optional.empty());
    }

    @Test
    void everyLookAtAFileIsNotedAndAnUnobservedCommandLowersTheTrust() {
        session.read("/p/src/a.c");
        session.read("/p/.clang-tidy");
        assertThat(attempt().reads())
                .isEqualTo(new Reads(
                        Reads.Coverage.COMPLETE,
                        new TreeMap<>(Map.of("/p/src/a.c", Access.READ, "/p/.clang-tidy", Access.ABSENT)),
                        false));

        session.run(List.of("tool"), "/p");
        session.ask(List.of("tool", "--version"));

        assertThat(attempt().reads().coverage()).isEqualTo(Reads.Coverage.UNKNOWN);
        assertThat(attempt().usage().runMs()).isEqualTo(20);
    }

    @Test
    void aFailureCanBeReproducedWithoutTheScratchFoldersPath() {
        Run run = session.run(List.of("tool", "-include", session.support("macros.h", "#define A")), "/p");

        Invocation command = session.failed(run).failure().command();

        assertThat(command.arguments()).endsWith(Invocation.SCRATCH + "/macros.h");
        assertThat(command.supportFiles()).containsEntry("macros.h", "#define A");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "/p/src/a.c | lambda at /p/src/a.cpp:3:5 | true",
                "/p/src/a.c | the string \"/p\"          | true",
                "/p/src/a.c | passes -I/p/include        | true",
                "/p/src/a.c | Division by zero           | false",
                "/p/src/a.c | in /usr/p/a.h or /pipe     | false",
                "/sdk/p/a.h | Division by zero           | false"
            })
    void aResultIsTiedToTheCheckoutOnlyIfItsTextNamesIt(String file, String message, boolean tied) {
        Finding finding = new Finding(
                "",
                "",
                Severity.HIGH,
                "",
                message,
                new Location(file, 1, 1),
                "",
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                false);

        session.analysis(List.of(new HashedFinding(finding, "", "", "")), List.of());

        assertThat(attempt().reads().boundToRoot()).isEqualTo(tied);
    }

    private Attempt attempt() {
        return session.attempt(Failure.of(Failure.Kind.INPUT, ""), 0);
    }
}
