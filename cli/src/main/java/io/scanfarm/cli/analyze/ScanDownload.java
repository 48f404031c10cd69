package io.scanfarm.cli.analyze;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.backend.FarmBackend;
import io.scanfarm.cli.backend.ScanFollower;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.OnExit;
import io.scanfarm.cli.cross.Relocation;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.ShellWords;
import io.scanfarm.coordinator.database.SourceRoots;
import io.scanfarm.report.directory.ReportUnit;
import io.scanfarm.report.directory.ReportWriter;
import io.scanfarm.report.directory.ScanDescription;
import io.scanfarm.report.directory.StagedDirectory;
import io.scanfarm.report.skip.SkipList;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
        if (submission.request().attachments().size() < 2) {
            throw new InputException("scan " + id
                    + " has no report: it configured or tested a project. 'scanfarm scans list' shows the others.");
        }
        record = blob(submission.request().attachments().get(0), ScanRecord.class);
        if (record.version() > ScanRecord.VERSION) {
            throw new InputException("scan " + id + " was made by a newer scanfarm. Upgrade to download it.");
        }
    }

    /** The submitter's checkout if we are in it, or else the one that we are in. */
    public SourceRoot defaultRoot() {
        SourceRoot theirs = new SourceRoot(record.root());
        return theirs.contains(environment.directory().toString())
                ? theirs
                : SourceRoots.around(environment.directory());
    }

    /** Waits for the scan if it still runs. Unless {@code quiet}, it ends with the summary of {@code analyze}. */
    public ExitCode writeTo(Path output, SourceRoot root, boolean quiet) {
        ScanContext there = blob(submission.request().context(), ScanContext.class);
        Relocation here = new Relocation(Stream.of(there.root().path(), record.root())
                .distinct()
                .collect(Collectors.toMap(from -> from, from -> root.path())));
        ScanContext context = new ScanContext(
                root, null, there.toolchains(), there.analyzers(), there.timeoutSeconds(), there.salt(), false);
        ProbedUnits units = units(context, here);
        List<AnalyzerInfo> analyzers = blob(submission.request().attachments().get(1), ScanRecord.Tools.class)
                .analyzers();
        SkipList skipList = SkipList.parse(
                record.skipRules().stream()
                        .map(rule -> rule.charAt(0) + here.apply(rule.substring(1)))
                        .toList(),
                "the scan's skip rules",
                root);
        ScanDescription scan = new ScanDescription(
                context,
                units.all(),
                analyzers,
                record.skipped(),
                record.partial(),
                record.hashMethod(),
                skipList,
                record.commandLine(),
                environment.directory(),
                Instant.ofEpochMilli(record.startedAt()));
        StagedDirectory directory = StagedDirectory.open(output.normalize(), false);
        try (OnExit unused = new OnExit(directory::close);
                Backend farm = new FarmBackend(http, environment.console())) {
            List<DatabaseEntry> database = units.all().stream()
                    .map(ReportUnit::command)
                    .map(command ->
                            new DatabaseEntry(command.directory(), command.file(), ShellWords.join(command.words())))
                    .toList();
            List.of("compile_cmd.json", "unique_compile_commands.json")
                    .forEach(name -> directory.stage(name, out -> Json.writeIndented(database, out)));
            ReportWriter report = new ReportWriter(directory, scan);
            ScanRun run = new ScanRun(
                    new ScanRun.Subjects(units, analyzers, record.analyzersNamed()),
                    farm,
                    report,
                    new Phases(environment.start()),
                    environment.console(),
                    Optional.empty());
            run.planned(submission.plan());
            new ScanFollower(http).follow(id, run, lost -> {});
            Api.ScanStatus status = http.get("/scans/" + id, Api.ScanStatus.class);
            long tookMs = requireNonNullElse(status.endedAt(), status.createdAt()) - status.createdAt();
            ReportWriter.Summary summary =
                    report.commit(Map.of("analyze_ms", tookMs), scan.start().plusMillis(tookMs));
            if (!quiet) {
                new Narrator(environment).finish(summary, directory.path());
            }
            return summary.failures().isEmpty() ? ExitCode.DONE : ExitCode.INCOMPLETE;
        }
    }

    private record DatabaseEntry(String directory, String file, String command) {}

    private ProbedUnits units(ScanContext context, Relocation here) {
        Map<Integer, Unit> sent = new TreeMap<>();
        submission
                .request()
                .units()
                .forEach(chunk -> blob(chunk, Api.UnitChunk.class).units().forEach(unit -> sent.put(unit.id(), unit)));
        ProbedUnits units =
                new ProbedUnits(new ArrayList<>(), List.copyOf(sent.values()), context.toolchains(), new TreeMap<>());
        for (ScanRecord.Entry entry : record.units()) {
            // Another person made the record, and these become file names.
            if (!entry.actionHash().matches("[0-9a-f]{32}")) {
                throw new InputException("scan " + id + " is damaged: a unit's name is invalid. Run it again.");
            }
            CompileCommand command = Optional.ofNullable(sent.get(units.all().size()))
                    .map(unit -> here.apply(unit.command()))
                    .orElseGet(() -> new CompileCommand(
                            context.root().path(),
                            context.root().absolute(entry.file()),
                            "cc",
                            entry.language(),
                            List.of()));
            ReportUnit unit = new ReportUnit(command, entry.actionHash(), entry.target());
            Optional.ofNullable(entry.problem())
                    .ifPresentOrElse(
                            problem -> units.addProblem(unit, problem),
                            () -> units.all().add(unit));
        }
        return units;
    }

    private <T> T blob(Digest digest, Class<T> type) {
        return http.get("/scans/" + id + "/blobs/" + digest, type);
    }
}
