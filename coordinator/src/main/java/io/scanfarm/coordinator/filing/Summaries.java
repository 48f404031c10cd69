package io.scanfarm.coordinator.filing;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.json.Json;
import io.scanfarm.coordinator.store.ScanStore;
import io.scanfarm.coordinator.store.SummaryStore;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Works each finished scan's figures out once, and lists scans with them. */
public final class Summaries {
    private final ScanStore store;
    private final SummaryStore summaries;
    private final ScanReports reports;

    /**
     * A scan, with its figures once it has finished.
     *
     * @param hasReport false if it only probed, configured or tested a project
     */
    public record SummarizedScan(
            Api.ScanStatus status,
            boolean hasReport,
            @Nullable Summary summary) {}

    /** Scans, the newest first. */
    public record SummaryList(List<SummarizedScan> scans) {}

    public Summaries(ScanStore store, SummaryStore summaries, ScanReports reports) {
        this.store = store;
        this.summaries = summaries;
        this.reports = reports;
    }

    /** Works out some of the figures that are missing, those of scans that an older release stored too. */
    public void catchUp() {
        summaries.lacking().forEach(id -> store.status(id, unused -> 1).ifPresent(this::of));
    }

    /** Waits for the figures of a finished scan. */
    public SummarizedScan of(Api.ScanStatus scan) {
        SummarizedScan known = known(scan);
        if (known.summary() != null || scan.state() != Api.ScanState.FINISHED) {
            return known;
        }
        Summary summary = workOut(scan);
        summaries.putJson(scan.id(), summary.error() != null, Json.write(summary));
        return new SummarizedScan(scan, known.hasReport(), summary);
    }

    /** With only the figures that are there already. */
    public SummaryList list(List<Api.ScanStatus> scans) {
        return new SummaryList(scans.stream().map(this::known).toList());
    }

    /** The latest complete scan of each branch of a project, or of all for the empty name. */
    public SummaryList latest(String project) {
        return list(summaries.latestOfEachBranch(project).stream()
                .flatMap(id -> store.status(id, unused -> 1).stream())
                .toList());
    }

    private SummarizedScan known(Api.ScanStatus scan) {
        boolean hasReport = store.find(scan.id())
                .filter(stored -> FiledScan.hasReport(stored.submission().request()))
                .isPresent();
        return new SummarizedScan(
                scan,
                hasReport,
                summaries
                        .findJson(scan.id())
                        .map(json -> Json.read(json, Summary.class))
                        .orElse(null));
    }

    private Summary workOut(Api.ScanStatus scan) {
        try {
            return reports.summarize(
                    scan, summaries.completeScanBefore(scan.id()).flatMap(id -> store.status(id, unused -> 1)));
        } catch (RuntimeException e) {
            // A submitter made what this reads, and one scan must not keep the others from their figures.
            return new Summary(new TreeMap<>(), scan.failed(), null, null, Errors.describe(e));
        }
    }
}
