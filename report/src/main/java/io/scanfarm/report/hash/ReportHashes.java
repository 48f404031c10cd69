package io.scanfarm.report.hash;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Position;
import io.scanfarm.common.finding.Step;
import io.scanfarm.report.source.SourceLines;
import java.util.ArrayList;
import java.util.List;

/** CodeChecker's three recipes. Baselines and reviews hold their results, so no detail here may change. */
public final class ReportHashes {
    private final SourceLines lines;

    public ReportHashes(SourceLines lines) {
        this.lines = lines;
    }

    /** The path-sensitive hash, taken at the finding's last event. */
    public String pathSensitive(Finding finding) {
        Location last = finding.steps().get(finding.steps().size() - 1).location();
        String column = Integer.toString(last.column());
        List<String> parts = new ArrayList<>(List.of(
                Folders.name(finding.location().file()),
                finding.checker(),
                finding.message(),
                lines.forHash(last),
                column,
                column));
        for (Position position : finding.positions()) {
            parts.add(Integer.toString(position.range().startColumn()));
            parts.add(Integer.toString(position.range().endColumn()));
        }
        return md5(parts);
    }

    public String contextFree(Finding finding) {
        return md5(contextFreeParts(finding));
    }

    /** The context-free parts, and then the message of each of the given events. */
    public String diagnosticMessage(Finding finding, List<Step> events) {
        List<String> parts = contextFreeParts(finding);
        events.forEach(event -> parts.add(event.message()));
        return md5(parts);
    }

    private List<String> contextFreeParts(Finding finding) {
        Location location = finding.location();
        String line = lines.forHash(location);
        long blanksBefore = line.codePoints()
                .limit(Math.max(0, location.column()))
                .filter(ReportHashes::isBlank)
                .count();
        StringBuilder dense = new StringBuilder();
        line.codePoints().filter(c -> !isBlank(c)).forEach(dense::appendCodePoint);
        String column = Long.toString(location.column() - blanksBefore);
        return new ArrayList<>(
                List.of(Folders.name(location.file()), finding.message(), dense.toString(), column, column));
    }

    /** White space as Python sees it, which includes the no-break spaces. */
    private static boolean isBlank(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85;
    }

    private static String md5(List<String> parts) {
        return Digest.md5(String.join("|||", parts));
    }
}
