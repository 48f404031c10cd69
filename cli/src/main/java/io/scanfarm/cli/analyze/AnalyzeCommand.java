package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.AnalyzerChoice;
import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.backend.FarmBackend;
import io.scanfarm.cli.backend.LocalBackend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.OnExit;
import io.scanfarm.cli.settings.CacheOption;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.HashMethod;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.text.Glob;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.plan.UnitFilter;
import io.scanfarm.coordinator.snapshot.FileDigests;
import io.scanfarm.coordinator.snapshot.InputRules;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.snapshot.NeededPaths;
import io.scanfarm.coordinator.snapshot.SnapshotBuilder;
import io.scanfarm.coordinator.toolchain.Toolchains;
import io.scanfarm.report.directory.ReportWriter;
import io.scanfarm.report.directory.ScanDescription;
import io.scanfarm.report.directory.StagedDirectory;
import io.scanfarm.report.skip.SkipList;
import io.scanfarm.worker.gcc.GccAnalyzer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Analyses a compile database into a report directory. */
@Command(
        name = "analyze",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Analyse a compile database or a project's folder into a report directory.",
        footer = "%nExit code: 0 done, with or without findings; 1 could not start; 3 some jobs failed.")
public final class AnalyzeCommand implements Callable<ExitCode> {
    private static final int DEFAULT_TIMEOUT_SECONDS = 3600;
    private static final int NO_TIMEOUT_SECONDS = 30 * 24 * 3600;

    private final Environment environment;

    @Parameters(
            paramLabel = "DB|FOLDER",
            description = "A compile_commands.json, or a folder that has one or a CMakeLists.txt.")
    Path input = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The report directory.")
    @Nullable
    Path output;

    @Option(
            names = {"-j", "--jobs"},
            paramLabel = "N",
            description = "Jobs at a time on this machine. Default: one for each core.")
    @Nullable
    Integer jobs;

    @Mixin
    CheckerOptions checkers = new CheckerOptions();

    @Option(
            names = {"-i", "--skip", "--ignore"},
            paramLabel = "FILE",
            description = "A skip file, with +GLOB and -GLOB lines.")
    @Nullable
    Path skipFile;

    @Option(names = "--file", arity = "1..*", paramLabel = "GLOB", description = "Analyse only these units.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The time limit of each job; 0 for none. Default: 3600.")
    @Nullable
    Integer timeout;

    @Option(
            names = "--report-hash",
            paramLabel = "METHOD",
            description = "context-free, context-free-v2 or diagnostic-message.")
    @Nullable
    String reportHash;

    @Option(
            names = {"-c", "--clean"},
            description = "Also remove results that another tool left in the report directory.")
    boolean clean;

    @Mixin
    FarmOption farm = new FarmOption();

    @Option(names = "--list-inputs", description = "List the files that a farm would be sent, and stop.")
    boolean listInputs;

    @Option(names = "--no-cache", description = "Neither read nor write cached results.")
    boolean noCache;

    @Option(
            names = "--verify-cache",
            paramLabel = "FRACTION",
            description = "Run this share of the cache's hits again, and fail on a difference.")
    double verifyFraction;

    @Mixin
    CacheOption cacheOption = new CacheOption();

    @Option(
            names = "--save-commands",
            paramLabel = "DIR",
            description = "Save the command lines of each job that runs, for debugging.")
    @Nullable
    Path savedCommands;

    public AnalyzeCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() {
        checkFlags();
        Phases phases = new Phases(environment.start());
        Project project = Project.open(
                input, cacheOption.folder(environment, ProjectSettings.NONE).builds(), environment);
        ProjectSettings settings = project.settings();
        SkipList skipList =
                (skipFile == null ? SkipList.NONE : SkipList.read(skipFile, project.root())).then(settings.skipList());
        HashMethod hashMethod = Optional.ofNullable(reportHash)
                .or(settings::reportHash)
                .map(HashMethod::named)
                .orElse(HashMethod.DEFAULT);
        List<Glob> globs = files.stream()
                .map(glob -> SkipList.glob(glob, environment.directory()))
                .toList();
        List<CompileDatabase.Entry> selected = new UnitFilter(skipList, globs).select(project.database());
        phases.end("read");

        CacheFolder cache = cacheOption.folder(environment, settings);
        Backend backend = backend(settings, cache);
        // Asking the backend and reading remembered digests go on while the compilers are asked.
        Future<AnalyzerChoice> offered = Threads.start("analyzers", () -> AnalyzerChoice.of(backend));
        Future<FileDigests> remembered = Threads.start(
                "digests",
                () -> new FileDigests(noCache ? Optional.empty() : Optional.of(cache.digests()), project.root()));
        ProbedUnits units =
                ProbedUnits.of(selected, new Toolchains(environment.variables(), environment.console()::warn));
        AnalyzerChoice choice = Threads.await(offered);
        List<AnalyzerInfo> analyzers = analyzers(choice, backend, settings, units);
        ScanContext context = new ScanContext(
                project.root(),
                null,
                units.toolchains(),
                checkers.choice(settings, environment.directory())
                        .settings(analyzers, choice.available(), choice.absentNames(), project.root()),
                timeoutSeconds(settings),
                environment.variable("SCANFARM_CACHE_SALT").orElse(""),
                savedCommands != null);
        FileDigests digests = Threads.await(remembered);
        Backend.Work work = new Backend.Work(
                context,
                units.runnable(),
                new CachePolicy(!noCache, verifyFraction),
                digests,
                () -> SnapshotBuilder.build(
                        NeededPaths.of(context, units.runnable()),
                        new InputRules(project.root(), ownFolders(cache)),
                        digests));
        phases.end("probe");
        if (listInputs || output == null) {
            return listInputs(work.snapshot().get());
        }

        int skipped =
                project.database().skippedCount() + project.database().entries().size() - selected.size();
        ScanDescription scan = new ScanDescription(
                context,
                units.all(),
                analyzers,
                skipped,
                !files.isEmpty(),
                hashMethod,
                skipList,
                environment.commandLine(),
                environment.directory(),
                environment.start());
        StagedDirectory directory = StagedDirectory.open(output.normalize(), clean);
        try (OnExit unused = new OnExit(() -> {
            try (directory) {
                backend.close();
            }
        })) {
            project.copyDatabase(selected, directory);
            Narrator narrator = new Narrator(environment);
            narrator.start(scan, project.database(), backend.where());
            ScanRun run = new ScanRun(
                    scan,
                    units,
                    new ReportWriter(directory, scan),
                    phases,
                    environment.console(),
                    checkers.analyzerNames(settings).isEmpty(),
                    Optional.ofNullable(savedCommands));
            ReportWriter.Summary summary = run.execute(backend, work);
            narrator.finish(summary, directory.path());
            return summary.failures().isEmpty() ? ExitCode.DONE : ExitCode.INCOMPLETE;
        }
    }

    private void checkFlags() {
        if (output == null && !listInputs) {
            throw new InputException("name the report directory with -o, as in: scanfarm analyze "
                    + environment.shorten(input.normalize().toString()) + " -o reports");
        }
        if (!(verifyFraction >= 0 && verifyFraction <= 1)) {
            throw new InputException("--verify-cache takes a share from 0 to 1, such as 0.1.");
        }
        if (noCache && verifyFraction > 0) {
            throw new InputException("--verify-cache has nothing to verify with --no-cache. Keep one.");
        }
    }

    private Backend backend(ProjectSettings settings, CacheFolder cache) {
        int slots = Optional.ofNullable(jobs)
                .or(settings::jobs)
                .orElse(Runtime.getRuntime().availableProcessors());
        if (slots < 1) {
            throw new InputException("-j must be 1 or more.");
        }
        return farm.connect(environment, settings)
                .<Backend>map(http -> new FarmBackend(http, environment.console()))
                .orElseGet(() -> new LocalBackend(environment, cache, slots, !noCache));
    }

    /** Unasked, GCC only analyses what GCC builds: other code may well use what it lacks. */
    private List<AnalyzerInfo> analyzers(
            AnalyzerChoice choice, Backend backend, ProjectSettings settings, ProbedUnits units) {
        List<String> named = checkers.analyzerNames(settings);
        List<AnalyzerInfo> chosen = choice.select(named, backend);
        boolean builtWithGcc =
                units.toolchains().stream().anyMatch(toolchain -> toolchain.family() == Toolchain.Family.GCC);
        return chosen.stream()
                .filter(analyzer -> !named.isEmpty()
                        || builtWithGcc
                        || chosen.size() == 1
                        || !analyzer.name().equals(GccAnalyzer.NAME))
                .toList();
    }

    private int timeoutSeconds(ProjectSettings settings) {
        int seconds = Optional.ofNullable(timeout).or(settings::timeoutSeconds).orElse(DEFAULT_TIMEOUT_SECONDS);
        return seconds > 0 ? seconds : NO_TIMEOUT_SECONDS;
    }

    private Set<String> ownFolders(CacheFolder cache) {
        return Stream.of(cache.path(), output, savedCommands)
                .filter(Objects::nonNull)
                .map(folder -> Folders.canonical(folder).toString())
                .collect(Collectors.toSet());
    }

    private ExitCode listInputs(LocalSnapshot snapshot) {
        snapshot.files().keySet().stream().sorted().forEach(environment.console()::print);
        long bytes = snapshot.files().values().stream()
                .mapToLong(LocalSnapshot.File::size)
                .sum();
        environment
                .console()
                .say(Words.count(snapshot.files().size(), "file") + ", " + Words.bytes(bytes)
                        + ". To keep some back, name them in " + InputRules.IGNORE_FILE + ".");
        return ExitCode.DONE;
    }
}
