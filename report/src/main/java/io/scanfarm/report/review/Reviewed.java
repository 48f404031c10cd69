package io.scanfarm.report.review;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.report.directory.Report;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A finding with its judgement.
 *
 * @param occurrence how many findings before it in its file have the same checker and hash
 */
public record Reviewed(Report.Entry entry, Review review, int occurrence) {
    /** Those of the findings whose entries are given. */
    public static List<Reviewed> among(List<Reviewed> findings, List<Report.Entry> entries) {
        Set<Report.Entry> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
        wanted.addAll(entries);
        return findings.stream().filter(item -> wanted.contains(item.entry())).toList();
    }

    public Finding finding() {
        return entry.finding();
    }

    public boolean isOutstanding() {
        return review.status().isOutstanding();
    }
}
