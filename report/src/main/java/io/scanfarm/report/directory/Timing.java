package io.scanfarm.report.directory;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Usage;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code timing.json}.
 *
 * @param phases milliseconds by name
 * @param volume absent from the reports of older releases
 * @param steps the jobs that only made what others need, which neither {@code totals} nor {@code jobs} counts
 */
public record Timing(
        int version,
        long wallMs,
        Totals totals,
        Map<String, Long> phases,
        List<Row> jobs,
        @Nullable Volume volume,
        List<Row> steps) {
    public static final String NAME = "timing.json";
    public static final int VERSION = 1;
    public static final String SUCCEEDED = "succeeded";

    public Timing {
        steps = requireNonNullElse(steps, List.of());
    }

    public Timing(
            int version,
            long wallMs,
            Totals totals,
            Map<String, Long> phases,
            List<Row> jobs,
            @Nullable Volume volume) {
        this(version, wallMs, totals, phases, jobs, volume, List.of());
    }

    public Timing(int version, long wallMs, Totals totals, Map<String, Long> phases, List<Row> jobs) {
        this(version, wallMs, totals, phases, jobs, null);
    }

    /** {@code executed + cached = jobs}; failures count among the executed. */
    public record Totals(int jobs, int executed, int cached, int failed) {}

    /**
     * One job.
     *
     * @param status {@code succeeded}, {@code failed}, {@code crashed}, {@code timeout}, {@code out_of_memory},
     *     {@code farm_error} or {@code stale}
     * @param queueMs from the scan's submission to the job's start
     * @param savedMs for a cached job, how long it once ran
     * @param miss why the cache had no answer
     */
    public record Row(
            String file,
            String analyzer,
            String target,
            String status,
            boolean cached,
            String worker,
            int attempts,
            long queueMs,

            long runMs,
            long cpuMs,
            long peakMemoryBytes,
            long savedMs,
            @Nullable String miss) {

        static Row of(String file, String target, JobResult result) {
            Usage usage = result.usage();
            return new Row(
                    file,
                    result.analyzer(),
                    target,
                    status(result.outcome()),
                    result.cached(),
                    result.worker(),
                    result.attempts(),
                    result.queueMs(),
                    usage.runMs(),
                    usage.cpuMs(),
                    usage.peakMemoryBytes(),
                    result.savedMs(),
                    result.miss());
        }

        public boolean succeeded() {
            return status.equals(SUCCEEDED);
        }

        public static String status(Outcome outcome) {
            if (!(outcome instanceof Failure failure)) {
                return SUCCEEDED;
            }
            return switch (failure.kind()) {
                case INPUT -> "failed";
                case CRASH -> "crashed";
                case TIMEOUT -> "timeout";
                case MEMORY -> "out_of_memory";
                case FARM -> "farm_error";
                case STALE -> "stale";
            };
        }
    }

    static Timing of(long wallMs, Map<String, Long> phases, List<Row> rows, List<Row> steps, Volume volume) {
        int cached = (int) rows.stream().filter(Row::cached).count();
        int failed = (int) rows.stream().filter(row -> !row.succeeded()).count();
        Comparator<Row> order =
                Comparator.comparing(Row::file).thenComparing(Row::analyzer).thenComparing(Row::target);
        return new Timing(
                VERSION,
                wallMs,
                new Totals(rows.size(), rows.size() - cached, cached, failed),
                phases,
                rows.stream().sorted(order).toList(),
                volume,
                steps.stream().sorted(order).toList());
    }
}
