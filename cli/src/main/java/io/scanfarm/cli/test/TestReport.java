package io.scanfarm.cli.test;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.cross.CmakeProject;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.finding.HashMethod;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.job.TestRun;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.directory.ReportReader;
import io.scanfarm.report.directory.ReportWriter;
import io.scanfarm.report.directory.ScanDescription;
import io.scanfarm.report.directory.StagedDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A test run's part of a report directory: {@code junit.xml}, and a report of its own in a folder beside it. So
 * {@code analyze} and {@code test} can share a directory, and each replaces only its own results.
 */
final class TestReport implements AutoCloseable {
    private static final String FOLDER = "test-run";

    private final Path directory;
    private final StagedDirectory staged;

    /** Opened before the jobs start, so that a folder which cannot be written costs no build. */
    TestReport(Path directory) {
        this.directory = directory;
        this.staged = StagedDirectory.open(directory.resolve(FOLDER), false);
    }

    /** Returns the run-time findings, as {@code parse} sees them. */
    List<Report.Entry> write(List<TargetResult> results, CmakeProject project, Environment environment) {
        ScanContext context = new ScanContext(project.root(), null, List.of(), new TreeMap<>(), 0, "", false);
        ReportWriter writer = new ReportWriter(
                staged,
                new ScanDescription(
                        context,
                        results.stream().map(result -> result.target().unit()).toList(),
                        List.of(),
                        0,
                        false,
                        project.settings().reportHash().map(HashMethod::named).orElse(HashMethod.DEFAULT),
                        project.settings().skipList(),
                        environment.commandLine(),
                        environment.directory(),
                        environment.start()));
        for (TargetResult result : results) {
            JobResult job = result.job();
            writer.add(result.run()
                    .map(TestRun::sanitizer)
                    .map(reports -> job.as(TestRun.SANITIZER, reports))
                    .orElse(job));
        }
        ReportWriter.Summary summary = writer.commit(Map.of(), Instant.now());
        Path junit = directory.resolve(JunitXml.NAME);
        try {
            // Else the next scan would take junit.xml for a source.
            FolderLock.mark(directory);
            AtomicFiles.write(junit, out -> JunitXml.write(results, out));
        } catch (IOException e) {
            throw new InputException(
                    "cannot write " + junit + " (" + Errors.describe(e) + "). Mend that, or choose another -o.", e);
        }
        return summary.findings().isEmpty()
                ? List.of()
                : ReportReader.read(List.of(staged.path())).entries();
    }

    @Override
    public void close() {
        staged.close();
    }
}
