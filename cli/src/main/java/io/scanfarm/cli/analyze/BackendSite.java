package io.scanfarm.cli.analyze;

import static java.util.Objects.requireNonNull;

import io.scanfarm.cli.backend.AnalyzerChoice;
import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.cross.Chores;
import io.scanfarm.cli.cross.ImageCompilers;
import io.scanfarm.cli.cross.Matrix;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.submit.Choices;
import io.scanfarm.coordinator.submit.Compilers;
import io.scanfarm.coordinator.submit.PlannedScan;
import io.scanfarm.coordinator.submit.Site;
import io.scanfarm.coordinator.toolchain.Toolchains;
import io.scanfarm.report.directory.ReportUnit;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A backend, as the place where a compile database is analysed, or a CMake project that is configured for several targets. */
final class BackendSite implements Site {
    private final Backend backend;
    private final Environment environment;
    private final Function<List<CompileDatabase.Entry>, List<Toolchains.Answer>> compilers;
    private final Optional<Matrix> matrix;
    private @Nullable Future<AnalyzerChoice> offered;

    private BackendSite(
            Backend backend,
            Environment environment,
            Function<List<CompileDatabase.Entry>, List<Toolchains.Answer>> compilers,
            Optional<Matrix> matrix) {
        this.backend = backend;
        this.environment = environment;
        this.compilers = compilers;
        this.matrix = matrix;
    }

    /** Images answer for the compilers that this machine lacks. */
    static BackendSite ofDatabase(Backend backend, Supplier<Chores> imageJobs, Environment environment) {
        return new BackendSite(
                backend,
                environment,
                entries -> {
                    List<CompileCommand> commands =
                            entries.stream().map(CompileDatabase.Entry::command).toList();
                    List<Toolchains.Answer> answers =
                            Compilers.askHere(commands, environment.variables(), environment.console()::warn);
                    return answers.stream().allMatch(Toolchains.Known.class::isInstance)
                            ? answers
                            : new ImageCompilers(imageJobs.get()).complete(commands, answers);
                },
                Optional.empty());
    }

    static BackendSite ofTargets(Backend backend, Matrix matrix, Environment environment) {
        return new BackendSite(backend, environment, matrix::probe, Optional.of(matrix));
    }

    Backend backend() {
        return backend;
    }

    @Override
    public List<Toolchains.Answer> probe(List<CompileDatabase.Entry> entries) {
        // The backend is asked for its analyzers while the compilers are asked.
        startAskingForAnalyzers();
        return compilers.apply(entries);
    }

    @Override
    public List<AnalyzerInfo> analyzers() {
        return offered().available();
    }

    @Override
    public List<AnalyzerInfo> select(List<String> names) {
        return offered().select(names, backend);
    }

    @Override
    public Set<String> absentAnalyzers() {
        return offered().absentNames();
    }

    @Override
    public List<Declaration> place(List<Declaration> tools) {
        return tools.stream()
                .map(new ToolPlaces(tools, backend, environment)::place)
                .toList();
    }

    @Override
    public Optional<String> targetName(CompileDatabase.Entry entry) {
        return matrix.map(targets -> targets.targetOf(entry));
    }

    @Override
    public Map<ReportUnit, String> problems() {
        Map<ReportUnit, String> problems = new LinkedHashMap<>();
        matrix.ifPresent(targets -> targets.failures()
                .forEach(failed -> problems.put(
                        failed.getKey().unit(),
                        "for " + failed.getKey().name() + ", "
                                + failed.getValue().cause())));
        return problems;
    }

    /** For each entry, whether the files that it reads pass a test. Where its compiler cannot list them, the answer is yes. */
    List<Boolean> testInputs(List<CompileDatabase.Entry> entries, Predicate<List<Path>> test) {
        return matrix.map(targets -> targets.inputsOf(entries).stream()
                        .map(files -> files.map(test::test).orElse(true))
                        .toList())
                .orElseGet(() -> UnitInputs.test(
                        entries.stream().map(CompileDatabase.Entry::command).toList(), environment.variables(), test));
    }

    /** Where the user has named the analyzers and allows it, waits for workers that can run them for every target. */
    void awaitWorkersFor(PlannedScan scan, Choices choices) {
        if (!choices.analyzers().isEmpty()) {
            backend.awaitPlatforms(scan::targetsUnservedBy);
        }
    }

    private void startAskingForAnalyzers() {
        if (offered == null) {
            offered = Threads.start("analyzers", () -> AnalyzerChoice.of(backend));
        }
    }

    private AnalyzerChoice offered() {
        startAskingForAnalyzers();
        return Threads.await(requireNonNull(offered));
    }
}
