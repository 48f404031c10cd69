package io.scanfarm.report.directory;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Version;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.AnalyzerSettings;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** {@code metadata.json}, in CodeChecker's version 2. */
record Metadata(int version, List<Tool> tools) {
    static final String NAME = "metadata.json";

    record Tool(
            String name,
            String version,
            List<String> command,
            int actionNum,
            int skipped,
            String workingDirectory,
            String outputPath,
            Timestamps timestamps,
            Map<String, String> resultSourceFiles,
            Map<String, AnalyzerEntry> analyzers) {}

    record Timestamps(BigDecimal begin, BigDecimal end) {}

    record AnalyzerEntry(Map<String, Boolean> checkers, Statistics analyzerStatistics) {}

    record Statistics(
            int successful, List<String> successfulSources, int failed, List<String> failedSources, String version) {}

    static Metadata of(ScanDescription scan, Path directory, Timing timing, Map<String, String> resultSources) {
        Map<String, AnalyzerEntry> analyzers = new TreeMap<>();
        for (AnalyzerInfo analyzer : scan.analyzers()) {
            AnalyzerSettings settings = scan.context().settingsOf(analyzer.name());
            Map<String, Boolean> checkers = new TreeMap<>();
            analyzer.checkers().forEach(checker -> checkers.put(checker.name(), settings.enables(checker)));
            Map<Boolean, List<String>> sources = timing.jobs().stream()
                    .filter(row -> row.analyzer().equals(analyzer.name()))
                    .collect(Collectors.partitioningBy(
                            Timing.Row::succeeded, Collectors.mapping(Timing.Row::file, Collectors.toList())));
            List<String> good = requireNonNull(sources.get(true));
            List<String> bad = requireNonNull(sources.get(false));
            analyzers.put(
                    analyzer.name(),
                    new AnalyzerEntry(
                            checkers, new Statistics(good.size(), good, bad.size(), bad, analyzer.version())));
        }
        long begin = scan.start().toEpochMilli();
        Tool tool = new Tool(
                "scanfarm",
                Version.current(),
                scan.commandLine(),
                scan.units().size(),
                scan.skipped(),
                scan.workingDirectory().toString(),
                directory.toString(),
                new Timestamps(BigDecimal.valueOf(begin, 3), BigDecimal.valueOf(begin + timing.wallMs(), 3)),
                resultSources,
                analyzers);
        return new Metadata(2, List.of(tool));
    }
}
