package io.scanfarm.common.checker;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What the user asked of one analyzer.
 *
 * @param switches the later one wins
 * @param options from {@code --analyzer-config}
 * @param files options whose value is a file, by its portable path; the file is an input of the job
 * @param checkerOptions from {@code --checker-config}, under {@code checker:option}
 * @param taint the project's own sources and sinks of untrusted data
 */
public record AnalyzerSettings(
        List<CheckerSwitch> switches,
        SortedMap<String, String> options,
        SortedMap<String, List<String>> files,
        SortedMap<String, String> checkerOptions,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<TaintRule> taint) {
    public AnalyzerSettings {
        taint = requireNonNullElse(taint, List.of());
    }

    public AnalyzerSettings(
            List<CheckerSwitch> switches,
            SortedMap<String, String> options,
            SortedMap<String, List<String>> files,
            SortedMap<String, String> checkerOptions) {
        this(switches, options, files, checkerOptions, List.of());
    }

    public AnalyzerSettings withTaint(List<TaintRule> rules) {
        return new AnalyzerSettings(switches, options, files, checkerOptions, rules);
    }

    public static AnalyzerSettings defaults() {
        return new AnalyzerSettings(List.of(), new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
    }

    /** What the last switch that names a checker says; nothing if none does. */
    public Optional<Boolean> switched(Checker checker) {
        for (int i = switches.size() - 1; i >= 0; i--) {
            if (switches.get(i).matches(checker)) {
                return Optional.of(switches.get(i).enable());
            }
        }
        return Optional.empty();
    }

    /** The switches for checkers that the analyzer does not list, such as those of a plug-in. */
    public List<CheckerSwitch> unlistedAmong(List<Checker> listed) {
        return ExtraArguments.loadPlugin(this) || switches.stream().anyMatch(CheckerSwitch::isForCustomChecks)
                ? switches.stream()
                        .filter(choice -> listed.stream().noneMatch(choice::matches))
                        .toList()
                : List.of();
    }

    public boolean enables(Checker checker) {
        return switched(checker).orElse(checker.profiles().contains(Profile.DEFAULT));
    }

    public AnalyzerSettings without(Collection<String> checkers) {
        return new AnalyzerSettings(
                Stream.concat(
                                switches.stream(),
                                checkers.stream().map(name -> new CheckerSwitch(false, "checker:" + name)))
                        .toList(),
                options,
                files,
                checkerOptions,
                taint);
    }
}
