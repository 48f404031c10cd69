package io.scanfarm.worker.flags;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.worker.JobRunner;
import io.scanfarm.worker.fake.FakeSandbox;
import io.scanfarm.worker.fake.Jobs;
import io.scanfarm.worker.fake.Toolchains;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClangFlagsTest {
    private FakeSandbox sandbox;
    private JobRunner runner;

    @BeforeEach
    void createSandbox(@TempDir Path scratch) {
        sandbox = new FakeSandbox(scratch);
        runner = Jobs.runnerIn(sandbox);
    }

    @Test
    void aFlagThatClangRejectsIsDroppedAndClangIsAskedOnce() {
        sandbox.tool = command -> command.contains("-fipa-pta")
                ? FakeSandbox.Reply.failing("error: unknown argument: '-fipa-pta'")
                : FakeSandbox.Reply.FINE;
        Outcome outcome = analyze(Toolchains.HOST, Flag.of("-fipa-pta"), Flag.of("-O2"));
        sandbox.commands.clear();

        analyze(Toolchains.HOST, Flag.of("-fipa-pta"), Flag.of("-O2"));

        assertThat(((Analysis) outcome).droppedFlags()).containsExactly("-fipa-pta");
        assertThat(sandbox.commands)
                .singleElement()
                .satisfies(command -> assertThat(command).contains("-O2"));
    }

    @Test
    void withNeitherTheTargetNorAStandInTheJobFails() {
        sandbox.tool = command -> FakeSandbox.Reply.failing("error: unknown target triple");

        assertThat(Failure.in(analyze(Toolchains.OPENRISC)).cause()).contains("neither the target or1k-elf");
    }

    @Test
    void whenNoWorkaroundHelpsTheFirstErrorIsTold() {
        sandbox.tool = command -> !command.contains("--analyze")
                ? FakeSandbox.Reply.FINE
                : FakeSandbox.Reply.failing(
                        command.contains("-U__clang__") ? "error: a later one" : "error: the first");

        assertThat(Failure.in(analyze(Toolchains.HOST)).cause()).isEqualTo("the first");
        assertThat(sandbox.commandsOnSource()).hasSize(2);
    }

    @Test
    void aTypeThatTheBuildSetsItselfIsLeftAlone() {
        assertThat(TargetTypes.macros(Toolchains.CORTEX, Set.of("__INT32_TYPE__")))
                .contains("#define __UINT_FAST8_TYPE__ unsigned int")
                .doesNotContain("__INT32_TYPE__");
    }

    private Outcome analyze(Toolchain toolchain, Flag... flags) {
        return runner.run(Jobs.job("clangsa", flags), Jobs.context(toolchain)).outcome();
    }
}
