package io.scanfarm.coordinator.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.report.directory.Timing;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** The coordinator's metrics. Labels only take values from small, fixed sets. */
public final class FarmMetrics {
    private static final Duration[] BUCKETS = LongStream.of(100, 500, 2_000, 10_000, 60_000, 300_000, 1_800_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final List<Runnable> beforeScrape = new CopyOnWriteArrayList<>();
    private final Counter scans =
            Counter.builder("scanfarm.scans").description("Scans submitted").register(registry);
    private final Counter received = Counter.builder("scanfarm.blob.received")
            .baseUnit("bytes")
            .description("Blob bytes uploaded to the coordinator")
            .register(registry);
    private final Counter sent = Counter.builder("scanfarm.blob.sent")
            .baseUnit("bytes")
            .description("Blob bytes downloaded from the coordinator")
            .register(registry);

    public void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder("scanfarm." + name, value).description(description).register(registry);
    }

    /** A gauge that is 1 for each of a few values of a label, and absent for all others. */
    public void flags(String name, String description, String label, Supplier<Set<String>> values) {
        MultiGauge gauge =
                MultiGauge.builder("scanfarm." + name).description(description).register(registry);
        beforeScrape.add(() -> gauge.register(values.get().stream()
                .<MultiGauge.Row<?>>map(value -> MultiGauge.Row.of(Tags.of(label, value), 1))
                .toList()));
    }

    public void scanSubmitted() {
        scans.increment();
    }

    public void blobsReceived(long bytes) {
        received.increment((double) bytes);
    }

    public void blobsSent(long bytes) {
        sent.increment((double) bytes);
    }

    public void jobFinished(JobResult result) {
        String outcome = result.cached() ? "cached" : Timing.Row.status(result.outcome());
        Counter.builder("scanfarm.jobs")
                .description("Jobs finished")
                .tags("analyzer", result.analyzer(), "outcome", outcome)
                .register(registry)
                .increment();
        if (!result.worker().isEmpty()) {
            time(
                    "scanfarm.job.run",
                    "Time that analyzers ran",
                    result.analyzer(),
                    result.usage().runMs());
            time(
                    "scanfarm.job.wait",
                    "Time from a scan's submission to a job's start",
                    result.analyzer(),
                    result.queueMs());
        }
    }

    /** In Prometheus's text format. */
    public String scrape() {
        beforeScrape.forEach(Runnable::run);
        return registry.scrape();
    }

    private void time(String name, String description, String analyzer, long millis) {
        Timer.builder(name)
                .description(description)
                .tags("analyzer", analyzer)
                .serviceLevelObjectives(BUCKETS)
                .register(registry)
                .record(Duration.ofMillis(millis));
    }
}
