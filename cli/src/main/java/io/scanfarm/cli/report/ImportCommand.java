package io.scanfarm.cli.report;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.HashMethod;
import io.scanfarm.common.finding.HashedFinding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.submit.Sources;
import io.scanfarm.report.directory.Manifest;
import io.scanfarm.report.directory.ReportUnit;
import io.scanfarm.report.directory.ReportWriter;
import io.scanfarm.report.directory.ScanDescription;
import io.scanfarm.report.directory.StagedDirectory;
import io.scanfarm.report.export.Excerpts;
import io.scanfarm.report.foreign.ForeignFile;
import io.scanfarm.report.foreign.SourcePaths;
import io.scanfarm.report.skip.SkipList;
import io.scanfarm.report.source.SourceLines;
import io.scanfarm.worker.analyzer.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Brings the findings of a tool that ran elsewhere into a report directory. */
@Command(
        name = "import",
        sortOptions = false,
        description = "Add a tool's SARIF or Code Climate output to a report directory.",
        footer =
                "%nA tool's findings replace those of its last import. 'analyze' keeps them, unless it has --clean.%nExit code: 0 done; 1 could not read; 3 a log says that its tool failed.")
public final class ImportCommand implements Callable<ExitCode> {
    private static final int EXAMPLES_SHOWN = 3;
    private static final int LONGEST_CAUSE = 200;

    private final Environment environment;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "SARIF 2.1 or Code Climate JSON.")
    List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The report directory; it need not exist.")
    Path output = Path.of("");

    @Option(
            names = "--name",
            paramLabel = "TOOL",
            description = "The tool's name in the report. Default: the one in the SARIF, or the file's.")
    @Nullable
    String name;

    @Option(
            names = "--source-root",
            paramLabel = "DIR",
            description = "The checkout with the sources. Default: the report's, or the one that you are in.")
    @Nullable
    Path sourceRoot;

    @Option(names = "--report-hash", paramLabel = "METHOD", description = "As for analyze. Default: the report's.")
    @Nullable
    String reportHash;

    public ImportCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() throws IOException {
        Optional<Manifest> present = Manifest.read(output);
        SourceRoot root = root(present);
        Path top = Path.of(root.path());
        ProjectSettings settings = ProjectSettings.find(top, root);
        HashMethod method = Optional.ofNullable(reportHash)
                .map(HashMethod::named)
                .or(() -> present.map(Manifest::hashMethod))
                .or(() -> settings.reportHash().map(HashMethod::named))
                .orElse(HashMethod.DEFAULT);
        List<String> candidates = Sources.isTooBroad(top)
                ? List.of()
                : Sources.files(root, top, true).stream().map(root::portable).toList();
        // All are read before any is written, so that a bad one changes nothing.
        Map<String, List<ForeignFile.ToolRun>> byTool = inputs.stream()
                .flatMap(file -> read(file, root, candidates).stream())
                .collect(Collectors.groupingBy(ForeignFile.ToolRun::tool, TreeMap::new, Collectors.toList()));
        Files.createDirectories(output);
        FolderLock.mark(output);
        byTool.forEach((tool, runs) -> write(tool, runs, root, method, settings.skipList()));
        return byTool.values().stream()
                        .flatMap(List::stream)
                        .allMatch(run -> run.failures().isEmpty())
                ? ExitCode.DONE
                : ExitCode.INCOMPLETE;
    }

    private List<ForeignFile.ToolRun> read(Path file, SourceRoot root, List<String> candidates) {
        SourcePaths paths = new SourcePaths(root, candidates, path -> Disk.FILES.isFile(Path.of(path)));
        List<ForeignFile.ToolRun> runs = ForeignFile.read(
                file,
                Optional.ofNullable(name),
                paths,
                new Location(Folders.canonical(file).toString(), 1, 1));
        paths.otherRoots()
                .forEach(top -> environment
                        .console()
                        .say("Taking " + top + " in " + file.getFileName() + " for " + root.path()));
        if (!paths.unknown().isEmpty()) {
            environment
                    .console()
                    .warn(
                            Words.count(paths.unknown().size(), "file") + " of the findings cannot be found in "
                                    + root.path() + ", such as "
                                    + paths.unknown().stream()
                                            .limit(EXAMPLES_SHOWN)
                                            .collect(Collectors.joining(", "))
                                    + ". Their findings are kept, with no source and with other hashes. Name the checkout with --source-root.");
        }
        return runs;
    }

    private SourceRoot root(Optional<Manifest> present) {
        if (sourceRoot != null && !Files.isDirectory(sourceRoot)) {
            throw new InputException("--source-root " + sourceRoot + " is not a folder. Name the top of the checkout.");
        }
        return Optional.ofNullable(sourceRoot)
                .or(() ->
                        present.map(manifest -> Path.of(manifest.sourceRoot())).filter(Files::isDirectory))
                .map(folder -> new SourceRoot(Folders.canonical(folder).toString()))
                .orElseGet(() -> Sources.rootAround(Folders.canonical(environment.directory())));
    }

    /** As a report of its own within the other, with one job for the whole project. */
    private void write(
            String tool, List<ForeignFile.ToolRun> runs, SourceRoot root, HashMethod method, SkipList skipList) {
        Hashing hashing = new Hashing(SourceLines.onDisk());
        List<HashedFinding> findings = runs.stream()
                .flatMap(run -> run.findings().stream())
                .map(finding -> hashing.ofDiagnostic(finding, finding.steps()))
                .toList();
        ReportUnit unit = new ReportUnit(
                new CompileCommand(root.path(), root.path(), tool, Language.OTHER, List.of()), Digest.md5(tool), "");
        ScanDescription scan = new ScanDescription(
                new ScanContext(root, null, List.of(), new TreeMap<>(), 0, "", false),
                List.of(unit),
                List.of(AnalyzerInfo.ofForeignTool(tool, runs.get(0).version(), "")),
                0,
                false,
                method,
                skipList,
                environment.commandLine(),
                environment.directory(),
                environment.start());
        try (StagedDirectory directory = StagedDirectory.open(
                output.normalize().resolve(StagedDirectory.IMPORTS).resolve(tool), true)) {
            ReportWriter report = new ReportWriter(directory, scan);
            report.add(new JobResult(
                    0,
                    tool,
                    new Analysis(findings, List.of(), List.of(), List.of()),
                    false,
                    "",
                    1,
                    0,
                    Usage.NONE,
                    0,
                    null,
                    List.of()));
            runs.stream().flatMap(run -> run.failures().stream()).findFirst().ifPresent(reason -> {
                String cause = Excerpts.cut("its log says that it failed: " + reason, LONGEST_CAUSE);
                report.add(JobResult.notRun(0, tool, Failure.of(Failure.Kind.INPUT, cause), 1));
                environment.console().warn("the report is incomplete. For " + tool + ", " + cause);
            });
            int kept = report.commit(Map.of(), Instant.now()).findings().values().stream()
                    .mapToInt(Integer::intValue)
                    .sum();
            environment
                    .console()
                    .say("Imported " + Words.count(kept, "finding") + " of " + tool + " into "
                            + environment.shorten(output.normalize().toString()));
        }
    }
}
