package io.scanfarm.cli.codechecker;

import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.Parsers;
import io.scanfarm.cli.inspect.Installed;
import io.scanfarm.common.Version;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Checker;
import io.scanfarm.common.checker.Profile;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.standard.Guideline;
import io.scanfarm.report.standard.Standards;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** CodeChecker's {@code analyzers}, {@code checkers} and versions, in its shapes. */
record Listings(Environment environment) {
    /** The release of CodeChecker whose commands these are. Editors choose their calls by it. */
    private static final String FOLLOWED = "6.29.0";

    private record Described(String status, String name, String analyzer, String description, List<String> labels) {
        static Described of(Checker checker, String analyzer) {
            return new Described(
                    checker.profiles().contains(Profile.DEFAULT) ? "enabled" : "disabled",
                    checker.name(),
                    analyzer,
                    checker.description(),
                    labelsOf(checker));
        }

        private static List<String> labelsOf(Checker checker) {
            List<String> labels =
                    new ArrayList<>(List.of("severity:" + checker.severity().name()));
            checker.profiles().forEach(profile -> labels.add("profile:" + profile.label()));
            List<String> own = Standards.labelsOf(checker.name());
            Standards.weaknessesIn(own).forEach(number -> labels.add("cwe:" + number));
            Guideline.all().stream()
                    .filter(guideline -> guideline.hasAnyOf(own))
                    .forEach(guideline -> {
                        labels.add("guideline:" + guideline.name());
                        own.stream()
                                .filter(guideline.rules()::contains)
                                .forEach(rule -> labels.add(guideline.name() + ":" + rule));
                    });
            return labels;
        }
    }

    private record Release(String basePackageVersion, String packageBuildDate, String gitCommit, String gitTag) {}

    ExitCode version(Call call) throws IOException {
        Release release = new Release(FOLLOWED, "", "", "scanfarm " + Version.current());
        String format = call.choice("--output", "table", "rows", "csv", "json");
        if (format.equals("json")) {
            Json.writeIndented(
                    call.command().equals("version") ? Collections.singletonMap("analyzer", release) : release,
                    environment.console().output());
        } else {
            new Table(
                            List.of("Kind", "Version"),
                            List.of(
                                    List.of("Base package version", FOLLOWED),
                                    List.of("Git tag information", release.gitTag())))
                    .print(format, environment.console());
        }
        return ExitCode.DONE;
    }

    ExitCode analyzers(Call call) throws IOException {
        String format = call.choice("--output", "rows", "table", "csv", "json");
        List<AnalyzerInfo> analyzers = installed(call, call.values("--analyzer-config"));
        Table table = call.has("--analyzer-config")
                ? options(analyzers, AnalyzerInfo::options)
                : new Table(
                        List.of("Name", "Path", "Version"),
                        analyzers.stream()
                                .map(info -> List.of(info.name(), info.program(), info.version()))
                                .toList());
        table.print(format, environment.console());
        return ExitCode.DONE;
    }

    ExitCode checkers(Call call) throws IOException {
        String format = call.choice("--output", "custom", "rows", "table", "csv", "json");
        List<AnalyzerInfo> analyzers = installed(call, call.values("--analyzers"));
        List<Described> all = analyzers.stream()
                .flatMap(info -> info.checkers().stream().map(checker -> Described.of(checker, info.name())))
                .toList();
        Optional<Table> overview = call.has("--checker-config")
                ? Optional.of(options(analyzers, AnalyzerInfo::checkerOptions))
                : labels(call, all);
        if (overview.isPresent()) {
            overview.get().print(format, environment.console());
            return ExitCode.DONE;
        }
        List<String> wanted = Stream.concat(
                        call.value("--label").stream(),
                        Stream.of("profile", "severity", "guideline")
                                .flatMap(kind -> call
                                        .value("--" + kind)
                                        .map(value -> value.contains(":") ? value : kind + ":" + value)
                                        .stream()))
                .toList();
        List<Described> chosen = all.stream()
                .filter(checker -> wanted.isEmpty()
                        || wanted.stream()
                                .anyMatch(label -> checker.labels().stream().anyMatch(label::equalsIgnoreCase)))
                .filter(checker -> !call.has("--warnings") || checker.name().startsWith("clang-diagnostic-"))
                .toList();
        if (chosen.isEmpty()) {
            environment.console().warn("no checker has such a label. --label lists the labels.");
        }
        print(chosen, format, call.has("--details") || format.equals("custom"));
        return ExitCode.DONE;
    }

    private void print(List<Described> checkers, String format, boolean detailed) throws IOException {
        Console console = environment.console();
        if (format.equals("json")) {
            Json.writeIndented(
                    detailed ? checkers : checkers.stream().map(Described::name).toList(), console.output());
        } else if (format.equals("custom")) {
            checkers.forEach(checker -> console.print(checker.name() + "\n  Status: " + checker.status()
                    + "\n  Analyzer: " + checker.analyzer() + "\n  Description: " + checker.description()
                    + "\n  Labels:\n    " + String.join("\n    ", checker.labels()) + "\n"));
        } else if (detailed) {
            new Table(
                            List.of("Status", "Name", "Analyzer", "Description", "Labels"),
                            checkers.stream()
                                    .map(checker -> List.of(
                                            checker.status(),
                                            checker.name(),
                                            checker.analyzer(),
                                            checker.description(),
                                            String.join(", ", checker.labels())))
                                    .toList())
                    .print(format, console);
        } else {
            column("Name", checkers.stream().map(Described::name)).print(format, console);
        }
    }

    /** A filter without a value asks which values there are. */
    private static Optional<Table> labels(Call call, List<Described> all) {
        Function<String, Stream<String>> valuesOf = kind -> all.stream()
                .flatMap(checker -> checker.labels().stream())
                .filter(label -> label.startsWith(kind + ":"))
                .map(label -> label.substring(kind.length() + 1))
                .distinct()
                .sorted();
        if (call.has("--label") && !call.value("--label").orElse("").contains(":")) {
            return Optional.of(call.value("--label")
                    .map(kind -> column("Value", valuesOf.apply(kind)))
                    .orElseGet(() -> column(
                            "Label",
                            all.stream()
                                    .flatMap(checker -> checker.labels().stream())
                                    .map(label -> label.split(":", 2)[0])
                                    .distinct())));
        }
        return Stream.of("Profile name", "Severity", "Guideline")
                .flatMap(title -> Stream.of(title.toLowerCase(Locale.ROOT).split(" ", 2)[0])
                        .filter(kind ->
                                call.has("--" + kind) && call.value("--" + kind).isEmpty())
                        .map(kind -> column(title, valuesOf.apply(kind))))
                .findFirst();
    }

    private static Table options(List<AnalyzerInfo> analyzers, Function<AnalyzerInfo, List<String>> options) {
        return column(
                "Option",
                analyzers.stream()
                        .flatMap(info -> options.apply(info).stream().map(option -> info.name() + ":" + option)));
    }

    private static Table column(String title, Stream<String> cells) {
        return new Table(List.of(title), cells.map(List::of).toList());
    }

    private List<AnalyzerInfo> installed(Call call, List<String> names) {
        List<String> words = call.part("analyzers", option -> option.name().equals("--server"), call.operands())
                .ownArguments();
        return Parsers.prepare(new Installed(), words, environment).analyzers(names, environment);
    }
}
