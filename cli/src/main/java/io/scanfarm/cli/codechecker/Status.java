package io.scanfarm.cli.codechecker;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.report.ExportFiles;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.json.Json;
import io.scanfarm.coordinator.submit.Project;
import io.scanfarm.report.directory.ResultIndex;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** {@code parse --status}: says of each unit whether its results are there, and newer than its source. */
record Status(Environment environment) {
    private static final List<String> ANALYZERS = List.of("clangsa", "clang-tidy", "cppcheck", "gcc", "infer");

    /** Of a source with several results, the last of these counts. */
    private enum State {
        MISSING("missing", "Missing analysis results"),
        UP_TO_DATE("up-to-date", "Up-to-date analysis results"),
        OUTDATED("outdated", "Outdated analysis results"),
        FAILED("failed", "Failed to analyze");

        private final String key;
        private final String title;

        State(String key, String title) {
            this.key = key;
            this.title = title;
        }
    }

    private record Answer(
            Map<String, OfAnalyzer> analyzers,
            long totalAnalyzedCompilationCommands,
            int totalAvailableCompilationCommands) {}

    private record OfAnalyzer(
            Map<String, Integer> summary, @JsonAnyGetter Map<String, List<String>> sources) {}

    ExitCode tell(Call call) throws IOException {
        if (call.operands().size() != 1
                || !Files.isDirectory(
                        environment.directory().resolve(call.operands().get(0)))) {
            throw new InputException(
                    "--status takes one report directory. Name the folder that 'scanfarm analyze -o' wrote.");
        }
        call.choice("--export", "json");
        Path report = environment.directory().resolve(call.operands().get(0));
        List<String> units = unitsOf(report, call.values("--file"));
        Set<String> wanted = new TreeSet<>(units);
        Map<String, Map<String, State>> states = new TreeMap<>();
        ANALYZERS.forEach(analyzer -> states.put(analyzer, new HashMap<>()));
        for (ResultIndex.Result result : ResultIndex.read(report)) {
            if (wanted.contains(result.source())) {
                states.computeIfAbsent(result.analyzer(), unused -> new HashMap<>())
                        .merge(
                                result.source(),
                                stateOf(result, report),
                                BinaryOperator.maxBy(Comparator.naturalOrder()));
            }
        }
        Map<String, OfAnalyzer> analyzers = new TreeMap<>();
        states.forEach((analyzer, known) -> analyzers.put(analyzer, describe(wanted, known, call.has("--detailed"))));
        long analysed = units.stream()
                .filter(unit -> states.values().stream().anyMatch(known -> known.containsKey(unit)))
                .count();
        Answer answer = new Answer(analyzers, analysed, units.size());
        if (call.has("--export")) {
            ExportFiles.send(
                    out -> Json.writeIndented(answer, out),
                    call.value("--output").map(environment.directory()::resolve).orElse(null),
                    environment);
        } else {
            print(answer);
        }
        return ExitCode.DONE;
    }

    private List<String> unitsOf(Path report, List<String> only) {
        Path database = report.resolve("compile_cmd.json");
        if (!Files.exists(database)) {
            throw new InputException(
                    report + " has no compile_cmd.json, so its units are not known. Run the analysis first.");
        }
        Set<String> files = only.stream()
                .filter(file -> !file.isEmpty())
                .map(environment.directory()::resolve)
                .map(file -> Folders.canonical(file.resolveSibling(".")) + "/" + file.getFileName())
                .collect(Collectors.toSet());
        return Project.sourcesIn(database, files.stream().map(Folders::name).collect(Collectors.toSet())).stream()
                .filter(source -> files.isEmpty() || files.contains(source))
                .toList();
    }

    private static State stateOf(ResultIndex.Result result, Path report) {
        if (result.failed()) {
            return State.FAILED;
        }
        return report.resolve(result.fileName()).toFile().lastModified() >= new File(result.source()).lastModified()
                ? State.UP_TO_DATE
                : State.OUTDATED;
    }

    private static OfAnalyzer describe(Set<String> sources, Map<String, State> known, boolean detailed) {
        Map<String, Integer> summary = new TreeMap<>();
        Map<String, List<String>> lists = new TreeMap<>();
        for (State state : State.values()) {
            List<String> those = sources.stream()
                    .filter(source -> known.getOrDefault(source, State.MISSING) == state)
                    .toList();
            summary.put(state.key, those.size());
            lists.put(state.key, those);
        }
        return new OfAnalyzer(summary, detailed ? lists : Map.of());
    }

    private void print(Answer answer) {
        Console console = environment.console();
        for (State state : State.values()) {
            console.print(state.title);
            answer.analyzers().forEach((name, analyzer) -> {
                int count = analyzer.summary().getOrDefault(state.key, 0);
                if (count > 0) {
                    console.print("  " + name + ": " + count);
                    analyzer.sources()
                            .getOrDefault(state.key, List.of())
                            .forEach(source -> console.print("    " + source));
                }
            });
        }
        console.print("Total analyzed compilation commands: " + answer.totalAnalyzedCompilationCommands());
        console.print("Total available compilation commands: " + answer.totalAvailableCompilationCommands());
    }
}
