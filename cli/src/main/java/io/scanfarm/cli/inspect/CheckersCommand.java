package io.scanfarm.cli.inspect;

import io.scanfarm.cli.backend.AnalyzerChoice;
import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.common.checker.Profile;
import io.scanfarm.coordinator.submit.Choices;
import io.scanfarm.report.standard.Standards;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the checkers. */
@Command(name = "checkers", description = "List checkers, with their severities, profiles and standards.")
public final class CheckersCommand implements Callable<ExitCode> {
    private final Environment environment;

    @Parameters(
            arity = "0..*",
            paramLabel = "CHECKER",
            description = "Only these checkers, families, profiles or guidelines, as -e takes them.")
    List<String> patterns = new ArrayList<>();

    @Option(names = "--profile", paramLabel = "PROFILE", description = "Only those of this profile.")
    @Nullable
    Profile profile;

    @Option(names = "--analyzers", arity = "1..*", paramLabel = "NAME", description = "Only those of these analyzers.")
    List<String> analyzers = new ArrayList<>();

    @Option(names = "--details", description = "Add each one's description, where its analyzer gives one.")
    boolean details;

    @Mixin
    FarmOption farm = new FarmOption();

    public CheckersCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() {
        try (Backend backend = Backends.toAsk(environment, farm)) {
            List<AnalyzerInfo> chosen = AnalyzerChoice.of(backend).select(analyzers, backend);
            List<CheckerSwitch> wanted = patterns.stream()
                    .flatMap(pattern -> Choices.expand(new CheckerSwitch(true, pattern), chosen).stream())
                    .toList();
            wanted.forEach(pattern -> Choices.check(pattern, chosen));
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("CHECKER", "ANALYZER", "SEVERITY", "PROFILES", "STANDARDS")));
            for (AnalyzerInfo analyzer : chosen) {
                analyzer.checkers().stream()
                        .filter(checker ->
                                wanted.isEmpty() || wanted.stream().anyMatch(pattern -> pattern.matches(checker)))
                        .filter(checker -> profile == null || checker.profiles().contains(profile))
                        .forEach(checker -> rows.add(List.of(
                                checker.name(),
                                analyzer.name(),
                                checker.severity().name(),
                                checker.profiles().stream().map(Profile::label).collect(Collectors.joining(",")),
                                String.join(",", Standards.labelsOf(checker.name())),
                                details ? checker.description() : "")));
            }
            environment.console().table(rows);
            return ExitCode.DONE;
        }
    }
}
