package io.scanfarm.report.review;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.report.directory.RanCheckers;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.source.SourceLines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the comments and rules that suppress no finding any more. One counts only if its checker has surely been through its code. */
@Internal
public final class StaleReviews {
    private final Report report;
    private final RanCheckers checkers;
    private final AnalysedCode code;
    private final List<Stale> stale = new ArrayList<>();
    private int undecided;

    /** One that suppresses nothing. */
    public record Stale(String file, int line, String what) {}

    /** {@code undecided} counts those that suppress nothing here, but may where other checkers or units run. */
    public record Verdict(List<Stale> stale, int undecided) {}

    private StaleReviews(Report report) {
        this.report = report;
        this.checkers = RanCheckers.of(report);
        this.code = new AnalysedCode(report);
    }

    public static Verdict in(Report report, Path ruleFile) {
        StaleReviews search = new StaleReviews(report);
        Map<String, List<Finding>> byFile = report.entries().stream()
                .map(Report.Entry::finding)
                .collect(Collectors.groupingBy(finding -> finding.location().file()));
        search.code.files().forEach(file -> search.judgeComments(file, byFile.getOrDefault(file, List.of())));
        if (Files.exists(ruleFile)) {
            RuleFile.read(ruleFile).placed().forEach(placed -> search.judgeRule(placed, ruleFile));
        }
        return new Verdict(search.stale, search.undecided);
    }

    private void judgeComments(String file, List<Finding> findings) {
        List<SourceComments.Placed> comments =
                new SourceComments(file, SourceLines.readFile(file).orElse(new byte[0])).all();
        BitSet conditional =
                comments.isEmpty() ? new BitSet() : AnalysedCode.conditionalLines(AnalysedCode.linesOf(file));
        for (SourceComments.Placed placed : comments) {
            ReviewComment comment = placed.comment();
            if (comment.status().isOutstanding()
                    || findings.stream()
                            .anyMatch(finding -> finding.location().line() == placed.subject()
                                    && comment.covers(finding.checker()))) {
                continue;
            }
            note(
                    !conditional.get(placed.subject())
                            && comment.checkers().stream().allMatch(part -> ranOn(part, file)),
                    new Stale(file, placed.line(), "this comment for " + String.join(", ", comment.checkers())));
        }
    }

    /** Whether every checker that a comment's word may mean did. {@code all} may mean one that is not even installed. */
    private boolean ranOn(String part, String file) {
        List<String> meant = checkers.known().contains(part)
                ? List.of(part)
                : checkers.known().stream()
                        .filter(name -> name.contains(part) && !name.startsWith("clang-analyzer-"))
                        .toList();
        return !part.equals("all")
                && !meant.isEmpty()
                && meant.stream()
                        .allMatch(name -> code.has(file, checkers.analyzers().getOrDefault(name, "")));
    }

    private void judgeRule(RuleFile.Placed placed, Path ruleFile) {
        ReviewRule rule = placed.rule();
        Reviewer.Rule test = Reviewer.Rule.of(0, rule);
        if (rule.status().isOutstanding()
                || report.entries().stream()
                        .map(Report.Entry::finding)
                        .anyMatch(finding -> test.matches(
                                finding, report.relative(finding.location().file())))) {
            return;
        }
        String analyzer = checkers.analyzers().getOrDefault(rule.checker(), "");
        String path = rule.filePattern().replaceFirst("^\\*/", "");
        boolean namesOneFile = rule.isForOneFinding() && !path.matches("(?s).*[*?\\[].*");
        List<String> files = code.files().stream()
                .filter(file -> test.covers(file, report.relative(file)))
                .toList();
        boolean isSure = files.isEmpty()
                ? namesOneFile
                        && !analyzer.isEmpty()
                        && code.sawAllUnits(analyzer)
                        && !Files.exists(Path.of(report.root().absolute(path)))
                : (namesOneFile || code.sawAllUnits(analyzer))
                        && files.stream().allMatch(file -> code.has(file, analyzer) && isAllCompiled(file));
        note(
                isSure,
                new Stale(
                        ruleFile.toString(),
                        placed.start() + 1,
                        "this rule for " + (rule.checker() + " " + rule.filePattern()).strip()));
    }

    /** A rule names no line, so its finding may be in any code that this build leaves out. */
    private static boolean isAllCompiled(String file) {
        List<String> lines = AnalysedCode.linesOf(file);
        return AnalysedCode.conditionalLines(lines).stream()
                .noneMatch(line -> lines.get(line - 1).contains(";"));
    }

    private void note(boolean isSure, Stale candidate) {
        if (isSure) {
            stale.add(candidate);
        } else {
            undecided++;
        }
    }
}
