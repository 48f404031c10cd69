package io.scanfarm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first process of a job container, without a worker. */
class RunnerIT {
    @Test
    void commandsHaveATemporaryFolderEvenIfItsVariableWasDropped(@TempDir Path scratch) throws Exception {
        Files.writeString(scratch.resolve("command"), "/\0printenv\0TMPDIR\0");
        Process runner = new ProcessBuilder(
                        "docker",
                        "run",
                        "--rm",
                        "--interactive",
                        "--init=false",
                        "--network=none",
                        "--volume=" + scratch + ":/job",
                        "--workdir=/job",
                        "scanfarm/native",
                        "scanfarm-runner")
                .redirectErrorStream(true)
                .start();
        try (Writer requests = runner.outputWriter(UTF_8)) {
            requests.write("60000\n");
            requests.flush();

            assertThat(runner.inputReader(UTF_8).readLine()).startsWith("0 0 ");
        }
        assertThat(runner.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(scratch.resolve("stdout")).hasContent("/job");
    }
}
