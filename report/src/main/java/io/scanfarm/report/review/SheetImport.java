package io.scanfarm.report.review;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.report.directory.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Works out the rules that a sheet asks for. A sheet may be days old, so an unreviewed row never takes back a
 * judgement, and a row whose finding has gone is only mentioned.
 *
 * @param notes on rows that were passed over
 */
public record SheetImport(List<ReviewRule> changes, List<String> notes) {
    private record Wish(ReviewSheet.Row row, ReviewRule rule, boolean isNew) {}

    public static SheetImport of(List<ReviewSheet.Row> rows, Report report, List<Reviewed> findings) {
        Map<String, List<Reviewed>> byHash = findings.stream()
                .collect(Collectors.groupingBy(item -> item.finding().hash()));
        Map<String, Wish> wishes = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        for (ReviewSheet.Row row : rows) {
            List<Reviewed> matches = byHash.getOrDefault(row.hash(), List.of()).stream()
                    .filter(item -> names(row, item.finding(), report))
                    .toList();
            if (row.status() == ReviewStatus.UNREVIEWED) {
                if (!matches.isEmpty()
                        && matches.stream().noneMatch(item -> item.review().status() == ReviewStatus.UNREVIEWED)) {
                    notes.add(
                            row.where()
                                    + ": the finding keeps its review. To take that back, use 'scanfarm review set --status unreviewed'.");
                }
            } else if (matches.isEmpty()) {
                notes.add(row.where() + ": the report has no such finding; it may have been fixed.");
            } else if (matches.stream().noneMatch(item -> item.review().isInSource() && agrees(row, item.review()))) {
                List<Reviewed> open = matches.stream()
                        .filter(item -> !item.review().isInSource())
                        .toList();
                if (open.isEmpty()) {
                    notes.add(row.where() + ": a source comment decides this finding. Change the comment.");
                }
                open.forEach(item -> add(wishes, row, item, report));
            }
        }
        return new SheetImport(
                wishes.values().stream().filter(Wish::isNew).map(Wish::rule).toList(), notes);
    }

    private static boolean names(ReviewSheet.Row row, Finding finding, Report report) {
        String file = finding.location().file();
        return (row.checker().isEmpty() || row.checker().equalsIgnoreCase(finding.checker()))
                && (row.file().isEmpty()
                        || row.file().equals(file)
                        || row.file()
                                .replace('\\', '/')
                                .equals(report.relative(file).replace('\\', '/')));
    }

    private static boolean agrees(ReviewSheet.Row row, Review review) {
        return row.status() == review.status()
                && (row.reason().isEmpty() || row.reason().equals(review.reason()));
    }

    private static void add(Map<String, Wish> wishes, ReviewSheet.Row row, Reviewed item, Report report) {
        boolean isNew = !agrees(row, item.review());
        ReviewRule rule = ReviewRule.of(
                item.finding(), report.relative(item.finding().location().file()), row.status(), row.reason());
        Wish earlier = wishes.get(rule.filters());
        if (earlier != null && earlier.rule().status() != rule.status()) {
            throw new InputException(
                    row.where() + " contradicts " + earlier.row().where()
                            + ": copies of a finding in one file share a rule. Give them one status, or tell them apart by source comments. Nothing was imported.");
        }
        if (earlier == null && isNew && row.reason().isEmpty()) {
            throw new InputException(
                    row.where() + " has a status and no reason. Fill in the column 'reason'. Nothing was imported.");
        }
        wishes.putIfAbsent(rule.filters(), new Wish(row, rule, isNew));
    }
}
