package io.scanfarm.coordinator.overview;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.queue.MemoryQueue;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.Database;
import io.scanfarm.coordinator.store.SampleStore;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FarmWatchTest {
    private final AtomicLong now = new AtomicLong(Duration.ofDays(1).toMillis());
    private final Clock clock = new Clock() {
        @Override
        public Instant instant() {
            return Instant.ofEpochMilli(now.get());
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    };

    @Test
    void chartsAndTotalsGoOnAfterARestart(@TempDir Path home) {
        Scheduler scheduler = new Scheduler(
                new MemoryQueue(),
                new MemoryBlobStore(),
                new ResultCache(new CacheFolder(home.resolve("cache"), 1)),
                clock,
                Duration.ZERO);
        try (Database database = new Database(home.resolve("scanfarm.db"))) {
            FarmMetrics metrics = new FarmMetrics();
            ChartHistory before =
                    new ChartHistory(new SampleStore(database), scheduler, new Workers(clock), metrics, clock);
            metrics.jobFinished(JobResult.fromCache(0, "gcc", new Outputs(new TreeMap<>()), 7));
            before.watch().takeSample();
            before.saveLatest();
            now.addAndGet(60_000);

            ChartHistory after = new ChartHistory(
                    new SampleStore(database), scheduler, new Workers(clock), new FarmMetrics(), clock);

            assertThat(after.watch().samplesOf(Duration.ofHours(1)))
                    .extracting(FarmView.Sample::totals)
                    .hasSize(2)
                    .containsOnly(new FarmMetrics.Totals(0, 1, 0, 7));
        }
    }

    @Test
    void aChartOfAnyWindowHasABoundedNumberOfPointsThatSpanIt(@TempDir Path home) {
        Scheduler scheduler = new Scheduler(
                new MemoryQueue(),
                new MemoryBlobStore(),
                new ResultCache(new CacheFolder(home, 1)),
                clock,
                Duration.ZERO);
        FarmWatch watch = new FarmWatch(scheduler, new Workers(clock), new FarmMetrics(), clock);
        for (int i = 0; i < 4000; i++) {
            now.addAndGet(Duration.ofSeconds(25).toMillis());
            watch.takeSample();
        }

        for (Duration window : List.of(Duration.ofHours(1), Duration.ofDays(1))) {
            List<FarmView.Sample> samples = watch.samplesOf(window);
            assertThat(samples).hasSizeBetween(140, 152).last().isEqualTo(watch.latest());
            assertThat((double) (now.get() - samples.get(0).at()) / window.toMillis())
                    .isBetween(0.98, 1.02);
        }
    }
}
