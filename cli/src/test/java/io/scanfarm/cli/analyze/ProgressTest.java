package io.scanfarm.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.JobResult;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
    private long seconds;

    @Test
    void aTerminalGetsABarWithAnEstimate() {
        Progress progress = halfDone(true);
        seconds = 30;

        progress.show(0.25);

        assertThat(shown.toString(UTF_8))
                .contains("█████░", "1/2 jobs, 1 cached, about 1 min 30 s left")
                .doesNotContain("\n");
    }

    @Test
    void aLogGetsAPlainLineEveryTenSeconds() {
        Progress progress = halfDone(false);

        for (seconds = 0; seconds < 25; seconds++) {
            progress.show(0.5);
        }

        assertThat(shown.toString(UTF_8))
                .isEqualTo("1/2 jobs, 1 cached, about 10 s left\n1/2 jobs, 1 cached, about 20 s left\n");
    }

    private Progress halfDone(boolean interactive) {
        Progress progress =
                new Progress(new Console(shown, shown, interactive), 2, () -> TimeUnit.SECONDS.toNanos(seconds));
        progress.count(JobResult.fromCache(0, "gcc", new Analysis(List.of(), List.of(), List.of(), List.of()), 0));
        return progress;
    }
}
