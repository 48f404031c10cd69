package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.OnExit;
import io.scanfarm.cli.cross.CmakeProject;
import io.scanfarm.cli.cross.Matrix;
import io.scanfarm.cli.cross.RelocatedBackend;
import io.scanfarm.cli.cross.TargetOptions;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.error.InputException;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.submit.Choices;
import io.scanfarm.coordinator.submit.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Analyses a compile database into a report directory. */
@Command(
        name = "analyze",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Analyse a compile database or a project's folder into a report directory.",
        footer = "%nExit code: 0 done, with or without findings; 1 could not start; 3 some jobs failed.")
public final class AnalyzeCommand implements Callable<ExitCode> {
    private final Environment environment;
    private final Adjustments adjustments;

    @Parameters(
            arity = "0..*",
            paramLabel = "DB|FOLDER|SOURCE",
            description =
                    "A compile_commands.json; a folder with one, a CMakeLists.txt or a meson.build; or one source or header, which implies --keep-others. Several databases or build folders are boards, each named after its folder.")
    List<Path> inputs = new ArrayList<>();

    /** The first of them. */
    private Path input = Path.of("");

    @Mixin
    BoardOptions boards = new BoardOptions();

    @Mixin
    DirectoryOptions output = new DirectoryOptions();

    @Mixin
    PrintOption printing = new PrintOption();

    @Mixin
    TargetOptions targets = new TargetOptions();

    @Mixin
    CheckerOptions checkers = new CheckerOptions();

    @Mixin
    ScopeOptions scopeOptions = new ScopeOptions();

    @Mixin
    RunOptions runOptions = new RunOptions();

    @Mixin
    FilingOptions filing = new FilingOptions();

    public AnalyzeCommand(Environment environment) {
        this(environment, Adjustments.NONE);
    }

    @Internal
    public AnalyzeCommand(Environment environment, Adjustments adjustments) {
        this.environment = environment;
        this.adjustments = adjustments;
    }

    @Override
    public ExitCode call() {
        input = inputs.stream().findFirst().orElse(input);
        checkFlags();
        if (Project.isCode(input)) {
            scopeOptions.only(input);
            output.keepOthers = !output.clean;
        }
        ProjectScan scan =
                new ProjectScan(environment, adjustments.name(), output, printing, scopeOptions, runOptions, filing);
        Phases phases = new Phases(environment.start());
        CacheFolder cache = runOptions.backend.cache(environment, ProjectSettings.NONE);
        if (targets.names().isEmpty()) {
            BoardOptions.Named named = open(cache);
            Project project = named.project();
            ProjectSettings settings = ProjectSettings.find(project.folder(), project.root());
            Backend backend = runOptions.open(environment, project.root(), settings, List.of());
            try (OnExit unused = new OnExit(backend::close)) {
                return scan.run(
                        named,
                        settings,
                        choices(settings),
                        BackendSite.ofDatabase(
                                backend,
                                () -> runOptions.chores(backend, project.root(), settings, environment),
                                environment),
                        phases);
            }
        }
        CmakeProject project = CmakeProject.open(input);
        if (output.listInputs) {
            return scan.listInputs(project.inputs(cache));
        }
        Backend backend = runOptions.open(
                environment,
                project.root(),
                project.settings(),
                Stream.concat(
                                targets.names().stream(),
                                choices(project.settings()).declaredTools().stream()
                                        .map(Declaration::image))
                        .toList());
        try (OnExit unused = new OnExit(backend::close)) {
            RelocatedBackend relocated =
                    new RelocatedBackend(backend, runOptions.backend.cache(environment, project.settings()));
            Matrix matrix = new Matrix(
                    project,
                    project.targets(targets, relocated),
                    relocated,
                    runOptions.chores(relocated, project.root(), project.settings(), environment));
            Project configured =
                    adjustments.units().apply(Project.configured(matrix.database(), project.root(), project.folder()));
            phases.end("configure");
            return scan.run(
                    new BoardOptions.Named(configured, List.of()),
                    project.settings(),
                    choices(project.settings()),
                    BackendSite.ofTargets(relocated, matrix, environment),
                    phases);
        }
    }

    private void checkFlags() {
        if (inputs.isEmpty() && boards.given.isEmpty()) {
            throw new InputException(
                    "name a compile database or the project's folder, as in: scanfarm analyze . -o reports");
        }
        if (boards.areGiven(inputs) && !targets.names().isEmpty()) {
            throw new InputException(
                    "--target configures one CMake project, and a board brings its own compile database. Keep one of the two.");
        }
        if (output.folder == null && !output.listInputs && !output.dryRun && !filing.detach && !printing.wanted) {
            throw new InputException("name the report directory with -o, as in: scanfarm analyze "
                    + environment.shorten(input.normalize().toString()) + " -o reports");
        }
        if (printing.wanted && filing.detach) {
            throw new InputException("--detach waits for no findings, so --print has none. Keep one.");
        }
        if (output.clean && output.keepOthers) {
            throw new InputException("--clean and --keep-others contradict each other. Keep one.");
        }
    }

    /** CodeChecker has no boards, so a call under its name has none either. */
    private BoardOptions.Named open(CacheFolder cache) {
        Optional<BoardOptions.Chosen> chosen =
                adjustments.asCodeChecker() ? Optional.empty() : boards.choose(inputs, environment.directory());
        Project project = adjustments
                .units()
                .apply(chosen.map(some -> Project.ofBoards(
                                some.boards(),
                                some.settled(),
                                cache,
                                environment.variables(),
                                environment.console()::say))
                        .orElseGet(() -> Project.open(
                                input,
                                new Project.Reading(scopeOptions.files, adjustments.base()),
                                cache,
                                (folder, root) -> choices(ProjectSettings.find(folder, root)),
                                environment.variables(),
                                environment.console()::say)));
        return adjustments.asCodeChecker()
                ? new BoardOptions.Named(project, List.of())
                : BoardOptions.name(project, output.kept(), !Project.isCode(input));
    }

    private Choices choices(ProjectSettings settings) {
        Choices given = checkers.choices(settings, environment);
        Choices choices = adjustments.asCodeChecker() || Project.isCode(input) ? given.withOwnOnlyByName() : given;
        return adjustments.forgiving() ? choices.forgiving(environment.console()::warn) : choices;
    }
}
