package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.AnalyzerChoice;
import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.plan.Planner;
import io.scanfarm.coordinator.snapshot.FileDigests;
import io.scanfarm.coordinator.snapshot.InputRules;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.snapshot.NeededPaths;
import io.scanfarm.coordinator.snapshot.SnapshotBuilder;
import io.scanfarm.worker.gcc.GccAnalyzer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A scan that is ready for a backend: its compilers asked, and its checkers chosen.
 *
 * @param analyzersNamed whether the user chose the analyzers, so that one which cannot run is a failure
 */
record PreparedScan(ProbedUnits units, List<AnalyzerInfo> analyzers, boolean analyzersNamed, Backend.Work work) {
    static PreparedScan of(
            Subject subject,
            List<CompileDatabase.Entry> entries,
            CheckerOptions checkers,
            RunOptions options,
            Environment environment) {
        Project project = subject.project();
        Backend backend = subject.backend();
        ProjectSettings settings = project.settings();
        CachePolicy policy = options.cachePolicy();
        CacheFolder cache = options.backend.cache(environment, settings);
        // Asking the backend and reading remembered digests go on while the compilers are asked.
        Future<AnalyzerChoice> offered = Threads.start("analyzers", () -> AnalyzerChoice.of(backend));
        Future<FileDigests> remembered = Threads.start(
                "digests",
                () -> new FileDigests(Optional.of(cache.digests()).filter(unused -> policy.enabled()), project.root()));
        ProbedUnits units = subject.compilers().apply(entries);

        AnalyzerChoice choice = Threads.await(offered);
        List<String> named = checkers.analyzerNames(settings);
        List<AnalyzerInfo> analyzers =
                named.isEmpty() ? suitable(choice.select(named, backend), units) : choice.select(named, backend);
        ScanContext context = new ScanContext(
                project.root(),
                null,
                units.toolchains(),
                checkers.choice(settings, environment.directory())
                        .settings(analyzers, choice.available(), choice.absentNames(), project.root()),
                options.backend.timeoutSeconds(settings),
                environment.variable("SCANFARM_CACHE_SALT").orElse(""),
                options.savedCommands != null);
        if (!named.isEmpty()) {
            backend.awaitPlatforms(platforms -> Planner.plan(context, platforms).gaps().stream()
                    .map(gap -> context.toolchains().get(gap.toolchain()))
                    .filter(toolchain -> toolchain.image() == null)
                    .map(Toolchain::target)
                    .collect(Collectors.toSet()));
        }
        FileDigests digests = Threads.await(remembered);
        Supplier<LocalSnapshot> snapshot = () -> SnapshotBuilder.build(
                NeededPaths.of(context, units.runnable()), new InputRules(project.root(), cache.path()), digests);
        return new PreparedScan(
                units,
                analyzers,
                !named.isEmpty(),
                new Backend.Work(context, units.runnable(), policy, digests, snapshot));
    }

    /** Unasked, GCC only analyses what GCC builds: other code may well use what it lacks. */
    private static List<AnalyzerInfo> suitable(List<AnalyzerInfo> installed, ProbedUnits units) {
        boolean builtWithGcc =
                units.toolchains().stream().anyMatch(toolchain -> toolchain.family() == Toolchain.Family.GCC);
        return installed.stream()
                .filter(analyzer -> builtWithGcc
                        || installed.size() == 1
                        || !analyzer.name().equals(GccAnalyzer.NAME))
                .toList();
    }
}
