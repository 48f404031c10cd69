package io.scanfarm.report.review;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.TriageApi;
import io.scanfarm.common.finding.Finding;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/**
 * One rule of a review-status file. A filter that is empty lets everything pass.
 *
 * @param filePattern a glob for the absolute path, or for the path from the source root
 * @param hashPrefix the start of a hash
 */
public record ReviewRule(String filePattern, String checker, String hashPrefix, ReviewStatus status, String reason) {
    /**
     * The rule for one finding and its copies in the same file. Its pattern starts with a wildcard, so that it holds
     * in every checkout, for CodeChecker too.
     *
     * @param path from the source root
     */
    public static ReviewRule of(Finding finding, String path, ReviewStatus status, String reason) {
        return new ReviewRule(
                (path.startsWith("/") ? "" : "*/") + literal(path), finding.checker(), finding.hash(), status, reason);
    }

    /** The rule for a mark on a farm, whose reason says who made it and when. */
    @Internal
    public static ReviewRule of(TriageApi.Mark mark) {
        return new ReviewRule(
                literal(mark.file()),
                mark.checker(),
                mark.hash(),
                ReviewStatus.named(mark.status(), "a mark"),
                mark.reason() + " (" + mark.reviewer() + ", "
                        + LocalDate.ofInstant(Instant.ofEpochMilli(mark.at()), ZoneOffset.UTC) + ")");
    }

    private static String literal(String path) {
        return path.replaceAll("[*?\\[]", "[$0]");
    }

    public boolean hasFiltersOf(ReviewRule other) {
        return filters().equals(other.filters());
    }

    /** Equal for rules that apply to the same findings, and ordered by file. */
    String filters() {
        return filePattern + "\0" + checker + "\0" + hashPrefix;
    }

    boolean isForOneFinding() {
        return !filePattern.isEmpty() && !checker.isEmpty() && !hashPrefix.isEmpty();
    }
}
