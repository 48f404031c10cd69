package io.scanfarm.worker.docker;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.job.Usage;
import io.scanfarm.worker.sandbox.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkDiskTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0, '', true",
        "8, 0, '', false",
        "8, 1, '', true",
        "8, 1, 'a.c:1: error: expected a type', false",
        "8, 137, '', false",
        "500, 1, '', false",
        "500, 1, 'error writing to a.i: No space left on device', true",
        "500, 255, 'out.json: No space left on device', true",
        "5000, 1, '#error No space left on device', false"
    })
    void aFailureIsTheDisksOnlyIfTheCommandCanHaveFilledIt(
            long freeMegabytes, int exitCode, String output, boolean wasFull) {
        assertThat(WorkDisk.wasFull(freeMegabytes << 20, new Workspace.Exit(exitCode, false, Usage.NONE), () -> output))
                .isEqualTo(wasFull);
    }
}
