package io.scanfarm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.worker.fake.FakeSandbox;
import io.scanfarm.worker.fake.Jobs;
import io.scanfarm.worker.fake.Toolchains;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobRunnerTest {
    private static final ScanContext CONTEXT = Jobs.context(Toolchains.HOST);

    private FakeSandbox sandbox;

    @BeforeEach
    void createSandbox(@TempDir Path scratch) {
        sandbox = new FakeSandbox(scratch);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "1   | false | a.c:1:1: fatal error: 'b.h' file not found | INPUT   | `b.h` not found",
                "139 | false | Stack dump                                 | CRASH   | gcc crashed",
                "137 | false | Killed                                     | MEMORY  | lack of memory",
                "137 | true  | Killed                                     | TIMEOUT | timed out after 60 s"
            })
    void aToolThatFailsIsAnOutcomeWithItsKindAndCause(
            int exitCode, boolean timedOut, String stderr, Failure.Kind kind, String cause) {
        sandbox.tool = command -> new FakeSandbox.Reply(exitCode, stderr, timedOut);

        Failure failure =
                Failure.in(Jobs.runnerIn(sandbox).run(Jobs.job("gcc"), CONTEXT).outcome());

        assertThat(failure.kind()).isEqualTo(kind);
        assertThat(failure.cause()).contains(cause);
        assertThat(sandbox.open).isZero();
    }

    @Test
    void aToolThatSaysNothingItShouldIsNoCleanResult() {
        sandbox.tool = command -> new FakeSandbox.Reply(0, "", false);

        assertThat(Jobs.runnerIn(sandbox).run(Jobs.job("gcc"), CONTEXT).outcome())
                .isInstanceOf(Failure.class);
    }

    @Test
    void anUnknownAnalyzerIsTheFarmsFault() {
        assertThatThrownBy(() -> Jobs.runnerIn(sandbox).run(Jobs.job("infer"), CONTEXT))
                .isInstanceOf(FarmException.class);
        assertThat(sandbox.open).isZero();
    }

    @Test
    void aModuleIsBuiltByTheAnalyzersClangFromItsInputsIntoABlob() {
        BlobStore blobs = new MemoryBlobStore();
        Digest base = blobs.put("base".getBytes(UTF_8));
        Job plain = Jobs.job("clang-tidy-module");
        Job job = new Job(
                "scan",
                1,
                plain.context(),
                plain.unit(),
                plain.analyzer(),
                0,
                new JobSpec.BuildModule("clang-tidy", "top"),
                Map.of("module base", base),
                null);

        Attempt attempt = Jobs.runnerIn(sandbox).run(job, CONTEXT, blobs);

        assertThat(sandbox.commandsOnSource().get(0))
                .startsWith("/bin/clang")
                .contains("--precompile", "-fmodule-file=base=/scratch/input-" + base);
        assertThat(blobs.read(Outputs.of(attempt.outcome()).get("module top")))
                .asString()
                .isEqualTo("module");
        assertThat(attempt.reads().boundToRoot()).isTrue();
    }
}
