package io.scanfarm.cli.report;

import io.scanfarm.report.merge.Items;
import io.scanfarm.report.review.Reviewed;
import io.scanfarm.report.source.SourceLines;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --merge}. */
final class MergeOption {
    @Option(
            names = "--merge",
            description =
                    "Make one item of a bug that several analyzers report. A review of one finding covers the item.")
    boolean merge;

    Items of(List<Reviewed> findings) {
        return merge ? Items.of(findings, SourceLines.onDisk()) : Items.UNMERGED;
    }
}
