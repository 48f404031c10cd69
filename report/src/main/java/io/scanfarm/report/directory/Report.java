package io.scanfarm.report.directory;

import io.scanfarm.common.finding.Finding;
import java.nio.file.Path;
import java.util.List;

/**
 * What one or more report directories hold.
 *
 * @param entries without duplicates, in the order of their places
 */
public record Report(List<Entry> entries, List<FailedJob> failures) {
    /** A finding, and the first file that holds it. */
    public record Entry(Finding finding, Path resultFile) {}
}
