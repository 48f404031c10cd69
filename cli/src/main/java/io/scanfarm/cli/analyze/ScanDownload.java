package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.backend.FarmBackend;
import io.scanfarm.cli.backend.ScanFollower;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.OnExit;
import io.scanfarm.cli.cross.Relocation;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.coordinator.client.Sources;
import io.scanfarm.coordinator.filing.FiledScan;
import io.scanfarm.coordinator.filing.ScanRecord;
import io.scanfarm.coordinator.plan.PlannedScan;
import io.scanfarm.report.directory.ReportWriter;
import io.scanfarm.report.directory.StagedDirectory;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the report of a scan that a farm has, with the paths of a checkout on this machine. */
public final class ScanDownload {
    private final FarmHttp http;
    private final String id;
    private final Environment environment;
    private final Api.Submission submission;
    private final ScanRecord record;

    public ScanDownload(FarmHttp http, String id, Environment environment) {
        this.http = http;
        this.id = id;
        this.environment = environment;
        submission = http.get("/scans/" + id + "/submission", Api.Submission.class);
        record = FiledScan.recordOf(submission, this::blob);
    }

    /** The submitter's checkout if we are in it, or else the one that we are in. */
    public SourceRoot defaultRoot() {
        SourceRoot theirs = new SourceRoot(record.root());
        return theirs.contains(environment.directory().toString())
                ? theirs
                : Sources.rootAround(environment.directory());
    }

    /** Waits for the scan if it still runs. Unless {@code quiet}, it ends with the summary of {@code analyze}. */
    public ExitCode writeTo(Path output, SourceRoot root, boolean quiet) {
        ScanContext there = blob(submission.request().context(), ScanContext.class);
        Relocation here = new Relocation(Stream.of(there.root().path(), record.root())
                .distinct()
                .collect(Collectors.toMap(from -> from, from -> root.path())));
        FiledScan scan = FiledScan.in(root, Disk.FILES, here::apply, submission, there, record, this::blob);
        StagedDirectory directory = StagedDirectory.open(output.normalize(), false);
        try (OnExit unused = new OnExit(directory::close);
                Backend farm = new FarmBackend(http, environment.console())) {
            scan.stageDatabase(directory);
            ReportWriter report = new ReportWriter(directory, scan.description());
            ScanRun run = new ScanRun(
                    new PlannedScan(scan.description(), scan.subjects()),
                    farm,
                    report,
                    new Phases(environment.start()),
                    environment.console(),
                    Optional.empty());
            run.planned(submission.plan());
            new ScanFollower(http).follow(id, run, lost -> {});
            ReportWriter.Summary summary = scan.commit(report, http.get("/scans/" + id, Api.ScanStatus.class));
            if (!quiet) {
                new Narrator(environment).finish(summary, directory.path());
            }
            return summary.failures().isEmpty() ? ExitCode.DONE : ExitCode.INCOMPLETE;
        }
    }

    private <T> T blob(Digest digest, Class<T> type) {
        return http.get("/scans/" + id + "/blobs/" + digest, type);
    }
}
