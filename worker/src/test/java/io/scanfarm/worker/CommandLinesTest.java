package io.scanfarm.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.text.ShellWords;
import io.scanfarm.worker.fake.FakeSandbox;
import io.scanfarm.worker.fake.Jobs;
import io.scanfarm.worker.fake.Toolchains;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What each analyzer is started with for each target. A change here changes findings or empties caches, so it should be
 * seen: {@code mvn test -Dgolden.update} writes the files again, and the diff shows it.
 */
class CommandLinesTest {
    private static final Map<String, Toolchain> TARGETS = Map.of(
            "x86-64",
            Toolchains.HOST,
            "cortex-m",
            Toolchains.CORTEX,
            "avr",
            Toolchains.AVR,
            "openrisc",
            Toolchains.OPENRISC);
    private static final Flag[] FLAGS = {
        Flag.of("-O2"),
        Flag.of("-Wall"),
        new Flag("-D", "BOARD=2"),
        new Flag("-I", "../include"),
        new Flag("-isystem", "../sdk")
    };

    @ParameterizedTest
    @ValueSource(strings = {"x86-64", "cortex-m", "avr", "openrisc"})
    void areAsInTheGoldenFile(String target, @TempDir Path scratch) throws IOException {
        Toolchain toolchain = TARGETS.get(target);
        StringBuilder actual = new StringBuilder();
        for (AnalyzerInfo analyzer : Jobs.PLATFORM.analyzers()) {
            if (analyzer.name().equals("gcc") && !analyzer.canRunCompilerOf(toolchain)) {
                continue;
            }
            FakeSandbox sandbox = new FakeSandbox(scratch);
            sandbox.tool = command -> command.contains("--target=or1k-elf")
                    ? FakeSandbox.Reply.failing("unknown target")
                    : FakeSandbox.Reply.FINE;

            assertThat(Jobs.runnerIn(sandbox)
                            .run(Jobs.job(analyzer.name(), FLAGS), Jobs.context(toolchain))
                            .outcome())
                    .isInstanceOf(Analysis.class);

            actual.append("# ").append(analyzer.name()).append('\n');
            sandbox.commandsOnSource()
                    .forEach(command -> actual.append(
                                    ShellWords.join(command).replaceAll("(?<!-Xclang) (?='?-)", "\n    "))
                            .append('\n'));
        }
        Path golden = Path.of("src/test/golden", target + ".txt");
        if (System.getProperty("golden.update") != null) {
            AtomicFiles.write(golden, actual.toString().getBytes(UTF_8));
        }
        assertThat(golden).hasContent(actual.toString());
    }
}
