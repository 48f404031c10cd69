package io.scanfarm.cli.detection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.job.BlindSpot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One bug in a copy of one source. Each has a copy to itself, since a bug ends the paths that lead on to another.
 *
 * @param original the unit that was copied
 */
record Planted(Bug bug, CompileCommand original, Site site, Path copy) {
    private static final int ADDED_DECLARATION_LINES = 3;

    /** Writes the copy with some statement in the bug's place. */
    void write(String source, String statement) throws IOException {
        List<String> lines = new ArrayList<>(List.of(source.split("\n", -1)));
        lines.add(site.line(), "{ " + statement + " }");
        lines.add(site.declarationsLine(), Bug.DECLARATIONS + bug.helper());
        Files.writeString(copy, String.join("\n", lines), ISO_8859_1);
    }

    CompileCommand command() {
        return new CompileCommand(
                original.directory(), copy.toString(), original.compiler(), original.language(), original.flags());
    }

    /** Only a finding of the bug's kind on one of its two lines counts. */
    boolean isFoundBy(Finding finding) {
        int line = finding.location().line();
        return finding.location().file().equals(copy.toString())
                && (line == lineInCopy() || line == site.declarationsLine() + ADDED_DECLARATION_LINES)
                && bug.kind().isNamedBy(finding);
    }

    /** Whether a blind spot is the whole copy, or the function with the bug. */
    boolean liesIn(BlindSpot spot) {
        int line = spot.location().line();
        return isSameUnit(spot) && (line == 0 || (line >= site.functionLine() && line <= lineInCopy()));
    }

    boolean isSameUnit(BlindSpot spot) {
        return spot.location().file().equals(copy.toString());
    }

    int lineInCopy() {
        return site.line() + ADDED_DECLARATION_LINES + 1;
    }
}
