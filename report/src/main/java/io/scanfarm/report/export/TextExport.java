package io.scanfarm.report.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.review.ReviewStatus;
import io.scanfarm.report.review.Reviewed;
import io.scanfarm.report.source.SourceLines;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Findings as a compiler prints diagnostics, so that editors and terminals can jump to them. */
public final class TextExport {
    private final UnaryOperator<String> paths;
    private final SourceLines lines;
    private final boolean withSteps;

    public TextExport(UnaryOperator<String> paths, SourceLines lines, boolean withSteps) {
        this.paths = paths;
        this.lines = lines;
        this.withSteps = withSteps;
    }

    /** The lines of one finding. */
    public List<String> format(Reviewed item) {
        Report.Entry entry = item.entry();
        Finding finding = entry.finding();
        List<String> text = new ArrayList<>();
        String kind = finding.promoted() ? "error" : "warning";
        text.add(place(finding.location()) + kind + ": " + finding.message() + " [" + finding.checker() + "] ["
                + finding.severity() + "]"
                + entry.onlyOn().map(only -> " (" + only + ")").orElse(""));
        quote(finding.location(), text);
        item.others().stream()
                .map(Reviewed::finding)
                .map(other -> place(other.location()) + "note: " + other.analyzer() + " reports the same bug: "
                        + other.message() + " [" + other.checker() + "]")
                .distinct()
                .forEach(text::add);
        if (item.review().status() != ReviewStatus.UNREVIEWED) {
            text.add("  " + item.review().status()
                    + (item.review().reason().isEmpty()
                            ? ""
                            : ": " + item.review().reason()));
        }
        if (withSteps) {
            int number = 0;
            for (Step step : finding.steps()) {
                number++;
                text.add(place(step.location()) + "note: step " + number + ": " + step.message());
            }
            finding.notes().forEach(note -> text.add(place(note.location()) + "note: " + note.message()));
            finding.macros()
                    .forEach(macro -> text.add(place(macro.location()) + "note: '" + macro.name() + "' expands to '"
                            + macro.expansion() + "'"));
            text.add("  hash: " + finding.hash());
        }
        return text;
    }

    private String place(Location location) {
        return location.withFile(paths) + ": ";
    }

    private void quote(Location location, List<String> text) {
        lines.forDisplay(location).ifPresent(line -> {
            String number = String.format(Locale.ROOT, "%5d", location.line());
            text.add(number + " | " + line);
            text.add(" ".repeat(number.length()) + " | " + caretUnder(line, location.column()));
        });
    }

    /** Columns count bytes, and a tab before the caret must stay a tab. */
    @Internal
    public static String caretUnder(String line, int column) {
        byte[] bytes = line.getBytes(UTF_8);
        String before = new String(bytes, 0, Math.max(0, Math.min(bytes.length, column - 1)), UTF_8);
        return before.replaceAll("[^\t]", " ") + "^";
    }
}
