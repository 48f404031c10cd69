package io.scanfarm.worker.status;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.common.text.BoundedLabels;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.directory.Timing;
import io.scanfarm.worker.JobWatcher;
import io.scanfarm.worker.Worker;
import java.time.Duration;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Counts and logs a worker's jobs. While a thread holds one, all that it logs carries the job's and the scan's id. */
public final class WorkerMetrics implements JobWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerMetrics.class);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final BoundedLabels analyzers = new BoundedLabels();
    private final BoundedLabels targets = new BoundedLabels();
    private final Counter fetched = counter("fetched.bytes", "Blob bytes fetched from the coordinator");
    private final Counter sent = counter("sent.bytes", "Result bytes sent to the coordinator");

    public void watch(Worker worker, JobQueue queue) {
        gauge("slots", "Jobs that it can run at once; 0 while it takes none", worker::slots);
        gauge("slots.busy", "Jobs that it is running", worker::busySlots);
        gauge("docker.up", "1 if Docker answers", () -> worker.sandboxWorks() ? 1 : 0);
        gauge(
                "unwell",
                "1 while its Docker, its disk or one of its images is at fault",
                () -> worker.isUnwell() ? 1 : 0);
        gauge("broker.up", "1 if RabbitMQ is connected and takes messages", () -> queue.isConnected() ? 1 : 0);
    }

    /** The same store, with its traffic counted. */
    public BlobStore metered(BlobStore store) {
        return new MeteredBlobs(store, fetched::increment, sent::increment);
    }

    @Override
    public void taken(Job job) {
        MDC.put("scan", job.scan());
        MDC.put("job", job.id());
    }

    @Override
    public void ran(Job job, ScanContext context, Attempt attempt) {
        String outcome = Timing.Row.status(attempt.outcome());
        count(job, outcome);
        Timer.builder("scanfarm.worker.run")
                .description("Time that analyzers ran")
                .tags("analyzer", analyzers.of(job.analyzer()), "target", targets.of(context.targetOf(job.unit())))
                .serviceLevelObjectives(Usage.TYPICAL_TIMES.toArray(Duration[]::new))
                .register(registry)
                .record(Duration.ofMillis(attempt.usage().runMs()));
        LOG.info(
                "{} on {}: {} in {}",
                job.analyzer(),
                context.root().portable(job.unit().command().file()),
                outcome,
                Words.duration(attempt.usage().runMs()));
    }

    @Override
    public void reported(Job job, JobReport report) {
        if (report.kind() == JobReport.Kind.FAULT) {
            count(job, "farm_error");
            LOG.warn("A job could not run: {}", report.fault());
        } else if (report.kind() == JobReport.Kind.RETURNED) {
            count(job, "returned");
        }
    }

    @Override
    public void released(Job job) {
        MDC.clear();
    }

    String scrape() {
        return registry.scrape();
    }

    private void count(Job job, String outcome) {
        counter("jobs", "Jobs that it held", "analyzer", analyzers.of(job.analyzer()), "outcome", outcome)
                .increment();
    }

    private Counter counter(String name, String description, String... labels) {
        return Counter.builder("scanfarm.worker." + name)
                .description(description)
                .tags(labels)
                .register(registry);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder("scanfarm.worker." + name, value).description(description).register(registry);
    }
}
