package io.scanfarm.report.fix;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A fix from a report, with what is known of its files now.
 *
 * @param location of its finding; line 0 if the file has changed
 * @param obstacle why it must not be applied
 */
public record Proposal(String checker, String message, Location location, List<Edit> edits, Optional<String> obstacle) {
    /** Replaces {@code length} bytes at {@code offset}. */
    public record Edit(String file, int offset, int length, String text) {
        static final Comparator<Edit> ORDER = Comparator.comparing(Edit::file)
                .thenComparingInt(Edit::offset)
                .thenComparingInt(Edit::length)
                .thenComparing(Edit::text);

        public int end() {
            return offset + length;
        }
    }

    /** What a fix and its finding have in common. */
    public record Subject(String checker, Location location) {
        public static Subject of(Finding finding) {
            return new Subject(finding.checker(), finding.location());
        }
    }

    public Subject subject() {
        return new Subject(checker, location);
    }
}
