package io.scanfarm.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.api.Delay;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Usage;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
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
    void theTimeBeforeTheFirstJobStartedIsNoSignOfTheScansSpeed() {
        Progress progress = halfDone(true);
        seconds = 50;
        progress.show(0);
        seconds = 60;
        Usage usage = new Usage(10_000, 0, 0);

        progress.count(
                new JobResult(1, "gcc", Analysis.builder().build(), false, "w", 1, 50_000, usage, 0, null, List.of()));
        progress.show(0.25);

        assertThat(shown.toString(UTF_8)).contains("about 30 s left");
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

    @Test
    void aJobThatOutlastsTheEstimateIsNamedInItsPlace() {
        Progress progress = halfDone(false);
        seconds = 100;

        progress.delayed(new Delay(false, Optional.of(new Delay.LongJob("cppcheck", "src/spi.c", 80_000))));
        progress.show(0.1);
        seconds = 110;
        progress.show(0.99);

        assertThat(shown.toString(UTF_8).lines())
                .satisfiesExactly(
                        early -> assertThat(early).endsWith(" left"),
                        late -> assertThat(late)
                                .isEqualTo(
                                        "1/2 jobs, 1 cached, waiting for cppcheck on src/spi.c (1 min 20 s so far)"));
    }

    @Test
    void aJobIsNamedInAStandstillHoweverMuchIsLeft() {
        Progress progress = halfDone(false);
        progress.show(0.1);
        seconds = 30;

        progress.delayed(new Delay(false, Optional.of(new Delay.LongJob("gcc", "a.c", 30_000))));
        progress.show(0.1);

        assertThat(shown.toString(UTF_8)).isEqualTo("1/2 jobs, 1 cached, waiting for gcc on a.c (30 s so far)\n");
    }

    @Test
    void aScanThatStandsStillGetsNoEstimate() {
        Progress progress = halfDone(false);

        for (seconds = 10; seconds <= 30; seconds += 10) {
            progress.delayed(new Delay(seconds == 30, Optional.empty()));
            progress.show(0.99);
        }

        assertThat(shown.toString(UTF_8).lines())
                .containsExactly(
                        "1/2 jobs, 1 cached, about 1 s left", "1/2 jobs, 1 cached", "1/2 jobs, 1 cached, waiting");
    }

    @Test
    void theTimeWithoutWorkersIsNoPartOfTheEstimate() {
        Progress progress = halfDone(false);
        seconds = 600;
        progress.delayed(new Delay(true, Optional.empty()));
        progress.show(0);
        seconds = 620;
        progress.delayed(Delay.NONE);
        progress.show(0.5);

        assertThat(shown.toString(UTF_8).lines())
                .containsExactly("1/2 jobs, 1 cached, waiting", "1/2 jobs, 1 cached, about 20 s left");
    }

    private Progress halfDone(boolean interactive) {
        Progress progress =
                new Progress(new Console(shown, shown, interactive), 2, () -> TimeUnit.SECONDS.toNanos(seconds));
        progress.count(JobResult.fromCache(0, "gcc", new Analysis(List.of(), List.of(), List.of(), List.of()), 0));
        return progress;
    }
}
