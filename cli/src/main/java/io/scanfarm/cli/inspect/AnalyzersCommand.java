package io.scanfarm.cli.inspect;

import io.scanfarm.cli.backend.AnalyzerChoice;
import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.coordinator.submit.Choices;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists the analyzers. */
@Command(name = "analyzers", description = "List the analyzers of this machine, or of the farm.")
public final class AnalyzersCommand implements Callable<ExitCode> {
    private final Environment environment;

    @Option(
            names = {"--options", "--analyzer-config"},
            paramLabel = "ANALYZER",
            description = "List what --analyzer-config and --checker-config can set for it.")
    @Nullable
    String optionsOf;

    @Mixin
    FarmOption farm = new FarmOption();

    public AnalyzersCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() {
        try (Backend backend = Backends.toAsk(environment, farm)) {
            AnalyzerChoice choice = AnalyzerChoice.of(backend);
            if (optionsOf != null) {
                for (AnalyzerInfo analyzer : choice.select(List.of(optionsOf), backend)) {
                    Stream.concat(analyzer.options().stream(), analyzer.checkerOptions().stream())
                            .forEach(option -> environment.console().print(analyzer.name() + ":" + option));
                }
                return ExitCode.DONE;
            }
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("ANALYZER", "VERSION", "CHECKERS", "PLATFORM", "PROGRAM")));
            for (Platform platform : backend.platforms()) {
                platform.analyzers()
                        .forEach(info -> rows.add(List.of(
                                info.name(),
                                info.version(),
                                Integer.toString(info.checkers().size()),
                                platform.name(),
                                info.program())));
            }
            environment.console().table(rows);
            environment
                    .console()
                    .say("Declared tools, which run when --analyzers names them: "
                            + Stream.concat(
                                            Choices.shippedTools().stream(),
                                            ProjectSettings.around(environment.directory()).tools().stream())
                                    .map(Declaration::name)
                                    .distinct()
                                    .collect(Collectors.joining(", ")));
            choice.absent().forEach(analyzer -> environment.console().say(backend.explainAbsence(analyzer)));
            return ExitCode.DONE;
        }
    }
}
