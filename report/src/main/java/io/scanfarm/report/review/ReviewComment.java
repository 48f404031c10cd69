package io.scanfarm.report.review;

import java.util.List;

/**
 * A {@code codechecker_*} comment.
 *
 * @param checkers {@code all}, or parts of names
 * @param text as it stands in the source
 */
public record ReviewComment(List<String> checkers, ReviewStatus status, String reason, String text) {
    boolean covers(String checker) {
        return checkers.stream().anyMatch(part -> part.equals("all") || checker.contains(part));
    }
}
