package io.scanfarm.report.review;

import java.util.List;

/**
 * The judgement on a finding.
 *
 * @param comments the source comments that it comes from; none if it comes from a rule
 */
public record Review(ReviewStatus status, String reason, List<ReviewComment> comments) {
    public static final Review NONE = new Review(ReviewStatus.UNREVIEWED, "", List.of());

    public boolean isInSource() {
        return !comments.isEmpty();
    }
}
