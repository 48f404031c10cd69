package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.OnExit;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.snapshot.FileDigests;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.submit.Choices;
import io.scanfarm.coordinator.submit.PlannedScan;
import io.scanfarm.coordinator.submit.Project;
import io.scanfarm.coordinator.submit.ScanPlanner;
import io.scanfarm.coordinator.submit.ScanScope;
import io.scanfarm.coordinator.submit.Sources;
import io.scanfarm.report.directory.ReportWriter;
import io.scanfarm.report.directory.StagedDirectory;
import io.scanfarm.report.review.RuleFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Future;

/** Plans the scan of a project that {@code analyze} has opened, and takes it as far as the flags ask. */
record ProjectScan(
        Environment environment,
        Optional<String> runName,
        DirectoryOptions output,
        PrintOption printing,
        ScopeOptions scopeOptions,
        RunOptions runOptions,
        FilingOptions filing) {
    ExitCode run(BoardOptions.Named named, ProjectSettings settings, Choices choices, BackendSite site, Phases phases) {
        Project project = named.project();
        Backend backend = site.backend();
        if (filing.detach && !runOptions.backend.usesFarm(environment, settings)) {
            throw new InputException("--detach leaves a scan to a farm. Name one with --server or SCANFARM_SERVER.");
        }
        ScanPlanner.Request request = runOptions.request(output.hashMethod(settings), settings, environment);

        CachePolicy policy = runOptions.cachePolicy();
        CacheFolder cache = runOptions.backend.cache(environment, settings);
        ScanScope scope = scopeOptions.apply(
                project, choices, settings.skipList(), new CallerSearch(request, site, cache, policy), environment);
        phases.end("read");

        // The remembered digests are read while the compilers are asked.
        Future<FileDigests> remembered =
                Threads.start("digests", () -> Sources.digests(project.root(), cache, policy.enabled()));
        PlannedScan scan = ScanPlanner.plan(scope, request, site);
        site.awaitWorkersFor(scan, scope.choices());
        FileDigests digests = Threads.await(remembered);
        Backend.Work work = workOf(scan, policy, cache, digests);
        phases.end("probe");
        if (output.listInputs) {
            return listInputs(work.snapshot().get());
        }
        if (output.dryRun) {
            DryRun.tell(scan, work, backend, environment.console());
            return ExitCode.DONE;
        }
        if (filing.detach) {
            return detach(work, backend);
        }
        printing.follow(scan, backend);
        Path folder = output.folder;
        if (folder == null) {
            return printOnly(scan, work, backend, settings);
        }
        StagedDirectory directory = output.keepOthers
                ? StagedDirectory.openToUpdate(folder.normalize())
                : StagedDirectory.open(folder.normalize(), output.clean);
        try (OnExit unused = new OnExit(directory::close)) {
            // Where the cache has all results, copying takes a tenth of the run, so it goes on beside the lookups.
            Future<Path> copied = Threads.start("database", () -> {
                project.copyDatabase(scope.entries(), directory);
                return directory.path();
            });
            output.reviewRules().ifPresent(rules -> RuleFile.copy(rules, directory));
            Narrator narrator = new Narrator(environment);
            narrator.start(scan.description(), project.database(), backend.where());
            ReportWriter report = new ReportWriter(directory, scan.description());
            scope.notices().forEach(report::notice);
            runName.ifPresent(report::name);
            report.boards(named.boards());
            ScanRun run = new ScanRun(
                    scan,
                    backend,
                    report,
                    printing,
                    phases,
                    environment.console(),
                    Optional.ofNullable(runOptions.savedCommands));
            ReportWriter.Summary summary = run.execute(work, copied);
            runOptions
                    .backend
                    .farm(environment, settings)
                    .ifPresent(http -> filing.tellAuthors(http, project.root(), report.places(), environment));
            print(project.root(), settings);
            narrator.finish(summary, directory.path());
            return summary.failures().isEmpty() ? ExitCode.DONE : ExitCode.INCOMPLETE;
        }
    }

    private Backend.Work workOf(PlannedScan scan, CachePolicy policy, CacheFolder cache, FileDigests digests) {
        return new Backend.Work(
                scan.context(),
                scan.units(),
                policy,
                digests,
                () -> Sources.snapshot(scan.context(), scan.units(), cache, digests),
                () -> filing.of(
                        scan,
                        output.reviewRules(),
                        runOptions.backend.project(scan.context().root(), environment),
                        environment));
    }

    private ExitCode printOnly(PlannedScan scan, Backend.Work work, Backend backend, ProjectSettings settings) {
        if (!scan.description().units().isEmpty()) {
            backend.run(work, printing);
        }
        work.digests().save();
        print(scan.context().root(), settings);
        return printing.conclude(environment);
    }

    private void print(SourceRoot root, ProjectSettings settings) {
        printing.print(output.reviewRules(), () -> runOptions.backend.marks(environment, root, settings), environment);
    }

    private ExitCode detach(Backend.Work work, Backend backend) {
        backend.run(work, new Backend.Observer() {});
        work.digests().save();
        environment
                .console()
                .say("Fetch its report with: scanfarm scans download ID -o "
                        + (output.folder == null ? "reports" : environment.shorten(output.folder.toString())));
        return ExitCode.DONE;
    }

    ExitCode listInputs(LocalSnapshot snapshot) {
        snapshot.files().keySet().stream().sorted().forEach(environment.console()::print);
        long bytes = snapshot.files().values().stream()
                .mapToLong(LocalSnapshot.File::size)
                .sum();
        environment
                .console()
                .say(Words.count(snapshot.files().size(), "file") + ", " + Words.bytes(bytes)
                        + ". To keep some back, name them in " + Sources.IGNORE_FILE + ".");
        return ExitCode.DONE;
    }
}
