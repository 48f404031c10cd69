package io.scanfarm.report.directory;

import io.scanfarm.common.finding.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What one or more report directories hold.
 *
 * @param entries without duplicates, in the order of their places
 * @param targets every target that a job finished for
 */
public record Report(List<Entry> entries, List<FailedJob> failures, List<String> targets) {
    /**
     * A finding, and the first file that holds it.
     *
     * @param targets those that it occurs on
     * @param targetSpecific whether its analyzer saw the same units for another target, and did not find it there
     */
    public record Entry(Finding finding, Path resultFile, List<String> targets, boolean targetSpecific) {
        /** "only on arm-linux-gnueabihf", or nothing. */
        public Optional<String> onlyOn() {
            return targetSpecific ? Optional.of("only on " + String.join(", ", targets)) : Optional.empty();
        }
    }
}
