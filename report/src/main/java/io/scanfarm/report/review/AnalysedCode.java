package io.scanfarm.report.review;

import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.report.directory.FinishedJob;
import io.scanfarm.report.directory.Origin;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.source.SourceLines;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The code of a report that each analyzer has surely been through, as the sources are now. */
final class AnalysedCode {
    private static final Pattern DIRECTIVE = Pattern.compile("\\s*#\\s*(\\w+)\\s*(.*)");
    private static final Pattern INCLUDED = Pattern.compile("[\"<]([^\">\\x00]+)[\">].*");

    private final Report report;
    private final Instant end;

    /** By file, the analyzers. */
    private final Map<String, Set<String>> analyzers = new TreeMap<>();

    AnalysedCode(Report report) {
        this.report = report;
        this.end = report.origins().stream()
                .map(Origin::end)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        report.jobs()
                .forEach(job -> analyzers
                        .computeIfAbsent(job.source(), unused -> new HashSet<>())
                        .add(job.analyzer()));
        // Any unit may bring out a finding in a header.
        Set<String> everywhere = report.jobs().stream()
                .map(FinishedJob::analyzer)
                .filter(this::sawAllUnits)
                .collect(Collectors.toSet());
        Deque<String> pending = new ArrayDeque<>(analyzers.keySet());
        while (!pending.isEmpty()) {
            headersOf(pending.pop())
                    .forEach(header -> analyzers.computeIfAbsent(header, unused -> {
                        pending.add(header);
                        return new HashSet<>(everywhere);
                    }));
        }
        report.blindSpots().forEach(spot -> analyzersOf(spot.location().file()).remove(spot.analyzer()));
    }

    /** The units, and the project's headers that they plainly include. */
    Set<String> files() {
        return analyzers.keySet();
    }

    boolean sawAllUnits(String analyzer) {
        return !report.partial()
                && report.failures().stream().noneMatch(job -> job.analyzer().equals(analyzer));
    }

    boolean has(String file, String analyzer) {
        return analyzersOf(file).contains(analyzer) && new File(file).lastModified() <= end.toEpochMilli();
    }

    /** The numbers of the lines that a build may leave out: those under any {@code #if} but an include guard. */
    static BitSet conditionalLines(List<String> lines) {
        BitSet conditional = new BitSet();
        Deque<Boolean> open = new ArrayDeque<>();
        boolean isFirst = true;
        for (int index = 0; index < lines.size(); index++) {
            Matcher directive = DIRECTIVE.matcher(lines.get(index));
            String name = directive.matches() ? directive.group(1) : "";
            if (name.startsWith("if")) {
                boolean isGuard = isFirst
                        && name.equals("ifndef")
                        && index + 1 < lines.size()
                        && lines.get(index + 1)
                                .matches("\\s*#\\s*define\\s+"
                                        + Pattern.quote(directive.group(2).strip()) + "\\b.*");
                open.push(!isGuard);
            } else if (name.equals("endif")) {
                open.poll();
            }
            isFirst &= name.isEmpty();
            conditional.set(index + 1, open.contains(true));
        }
        return conditional;
    }

    static List<String> linesOf(String file) {
        return SourceLines.readFile(file)
                .map(TextFiles::decode)
                .orElse("")
                .lines()
                .toList();
    }

    private Set<String> analyzersOf(String file) {
        return analyzers.getOrDefault(file, new HashSet<>());
    }

    private List<String> headersOf(String file) {
        List<String> lines = linesOf(file);
        BitSet conditional = conditionalLines(lines);
        return IntStream.range(0, lines.size())
                .filter(index -> !conditional.get(index + 1))
                .mapToObj(index -> DIRECTIVE.matcher(lines.get(index)))
                .filter(directive -> directive.matches() && directive.group(1).equals("include"))
                .map(directive -> INCLUDED.matcher(directive.group(2)))
                .filter(Matcher::matches)
                .flatMap(name -> Stream.of(
                                Folders.parent(file),
                                report.root().absolute("include"),
                                report.root().path())
                        .map(folder -> Path.of(folder).resolve(name.group(1)))
                        .filter(Files::isRegularFile)
                        .limit(1))
                .map(header -> Folders.canonical(header).toString())
                .filter(report.root()::contains)
                .toList();
    }
}
