package io.scanfarm.coordinator.overview;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.text.Texts;
import io.scanfarm.coordinator.farm.Spaces;
import io.scanfarm.coordinator.filing.FiledScan;
import io.scanfarm.coordinator.filing.ScanReports;
import io.scanfarm.coordinator.store.ScanStore;
import io.scanfarm.report.directory.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A scan's jobs without their findings, for its timeline and its list of failures. */
public final class ScanJobs {
    private static final int LONGEST_OUTPUT = 8 << 10;

    private final ScanStore store;
    private final Spaces spaces;
    private final ScanReports reports;
    private final FarmWatch watch;
    private final Memo<String, Map<Integer, Name>> names = new Memo<>(4);

    private record Name(String file, String target) {}

    /**
     * A finished job.
     *
     * @param status as in {@code timing.json}
     * @param startMs from the scan's submission
     * @param output of a failed job, shortened
     */
    public record JobRow(
            String file,
            String analyzer,
            String target,
            String status,
            boolean cached,
            String worker,
            long startMs,
            long runMs,
            @Nullable String cause,
            @Nullable String output) {}

    /**
     * Jobs in the order of their ends. The first page starts with those that failed before the scan reached the farm.
     * A step is only listed if it failed.
     *
     * @param next the {@code after} of the next page
     * @param now by the coordinator's clock, in epoch milliseconds
     */
    public record JobPage(List<JobRow> jobs, long next, List<FarmView.RunningJob> running, long now) {}

    public ScanJobs(ScanStore store, Spaces spaces, ScanReports reports, FarmWatch watch) {
        this.store = store;
        this.spaces = spaces;
        this.reports = reports;
        this.watch = watch;
    }

    /** Without {@code after}, the first page. */
    public JobPage page(Api.ScanStatus scan, OptionalLong after) {
        ScanStore.Stored stored = store.find(scan.id()).orElseThrow();
        List<JobRow> rows = new ArrayList<>();
        if (after.isEmpty()
                && FiledScan.hasReport(stored.submission().request())
                && reports.unitsFitInMemory(scan, stored)) {
            reports.notSent(scan)
                    .forEach(job -> rows.add(
                            new JobRow(job.file(), job.analyzer(), "", "failed", false, "", 0, 0, job.cause(), "")));
        }
        ScanStore.Page page = store.results(scan.id(), after.orElse(0));
        Map<Integer, Name> units = names.get(scan.id(), () -> namesOf(stored));
        for (JobResult result : page.results()) {
            JobResult.Step step = result.step();
            if (step == null) {
                rows.add(row(result, requireNonNull(units.get(result.unit()))));
            } else if (result.outcome() instanceof Failure) {
                rows.add(row(result, new Name(step.file(), step.target())));
            }
        }
        return new JobPage(rows, page.next(), watch.runningFor(scan.id()), watch.millis());
    }

    private static JobRow row(JobResult result, Name unit) {
        Optional<Failure> failure = result.outcome() instanceof Failure failed ? Optional.of(failed) : Optional.empty();
        return new JobRow(
                unit.file(),
                result.analyzer(),
                unit.target(),
                Timing.Row.status(result.outcome()),
                result.cached(),
                result.worker(),
                result.queueMs(),
                result.usage().runMs(),
                failure.map(Failure::cause).orElse(null),
                failure.map(failed -> Texts.shorten(failed.stdout() + failed.stderr(), LONGEST_OUTPUT))
                        .orElse(null));
    }

    private Map<Integer, Name> namesOf(ScanStore.Stored stored) {
        FiledScan.Blobs blobs = FiledScan.blobsIn(spaces, stored.space());
        Api.ScanRequest request = stored.submission().request();
        ScanContext context = blobs.read(request.context(), ScanContext.class);
        return request.units().stream()
                .flatMap(chunk -> blobs.read(chunk, Api.UnitChunk.class).units().stream())
                .collect(Collectors.toMap(
                        Unit::id,
                        unit -> new Name(context.root().portable(unit.command().file()), context.targetOf(unit))));
    }
}
