package io.scanfarm.cli.backend;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Suggestions;
import io.scanfarm.coordinator.submit.Choices;
import io.scanfarm.worker.Analyzers;
import io.scanfarm.worker.analyzer.Analyzer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The analyzers of a backend, and those of them that a scan runs.
 *
 * @param absent the ones that scanfarm knows and the backend lacks
 */
public record AnalyzerChoice(List<AnalyzerInfo> available, List<Analyzer> absent) {
    public static AnalyzerChoice of(Backend backend) {
        List<AnalyzerInfo> available = new ArrayList<>();
        List<Analyzer> absent = new ArrayList<>();
        for (Analyzer analyzer : new Analyzers().all()) {
            backend.platforms().stream()
                    .flatMap(platform -> platform.analyzer(analyzer.name()).stream())
                    .findFirst()
                    .ifPresentOrElse(available::add, () -> absent.add(analyzer));
        }
        return new AnalyzerChoice(available, absent);
    }

    public Set<String> absentNames() {
        return absent.stream().map(Analyzer::name).collect(Collectors.toSet());
    }

    /** The named analyzers, or all that there are if none is named. */
    public List<AnalyzerInfo> select(List<String> names, Backend backend) {
        List<String> wanted = names.stream()
                .flatMap(name -> Stream.of(name.toLowerCase(Locale.ROOT).split("[, ]+")))
                .toList();
        List<String> known = Stream.concat(
                        available.stream().map(AnalyzerInfo::name),
                        absent.stream().map(Analyzer::name))
                .toList();
        for (String name : wanted) {
            if (!known.contains(name)) {
                List<String> all = Stream.concat(
                                known.stream(), Choices.shippedTools().stream().map(Declaration::name))
                        .toList();
                throw new InputException(
                        all.contains(name)
                                ? name
                                        + " is a declared tool, and does not list its checkers or options. Its own manual does."
                                : "there is no analyzer '" + name + "'." + Suggestions.hint(name, all)
                                        + " Choose from: " + String.join(", ", all) + ".");
            }
        }
        List<Analyzer> lacking = absent.stream()
                .filter(analyzer -> wanted.contains(analyzer.name()) || (wanted.isEmpty() && available.isEmpty()))
                .toList();
        if (!lacking.isEmpty()) {
            throw new InputException(
                    lacking.stream().map(backend::explainAbsence).collect(Collectors.joining("\n")));
        }
        return available.stream()
                .filter(analyzer -> wanted.isEmpty() || wanted.contains(analyzer.name()))
                .toList();
    }
}
