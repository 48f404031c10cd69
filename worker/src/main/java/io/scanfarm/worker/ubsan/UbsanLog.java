package io.scanfarm.worker.ubsan;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import io.scanfarm.common.job.TestRun;
import io.scanfarm.report.label.CheckerLabels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects the reports that sanitized programs print. A place that many tests reach gives one finding. */
public final class UbsanLog {
    /** For {@code UBSAN_OPTIONS}: they make each report name its check and its callers. */
    public static final String OPTIONS = "print_stacktrace=1:print_summary=1:report_error_type=1";

    private static final Pattern REPORT = Pattern.compile("(.+?):(\\d{1,9})(?::(\\d{1,9}))?: runtime error: (.+)");
    private static final Pattern FRAME =
            Pattern.compile(" +#([1-9]\\d*) 0x\\p{XDigit}+ in (.+?) (/.+?):(\\d{1,9})(?::\\d+)?");
    private static final Pattern SUMMARY = Pattern.compile("SUMMARY: UndefinedBehaviorSanitizer: ([a-z-]+) .*");
    private static final Pattern ADDRESS = Pattern.compile("0x\\p{XDigit}{6,}");
    private static final int LONGEST_LINE = 4096;
    private static final int MOST_CALLERS = 16;
    private static final int MOST_FINDINGS = 10_000;

    private final String buildFolder;
    private final SourceRoot root;
    private final Map<String, Finding> byPlace = new HashMap<>();

    /** A log whose relative paths count from a build folder. Callers outside the root are in files that readers lack. */
    public UbsanLog(String buildFolder, SourceRoot root) {
        this.root = root;
        this.buildFolder = buildFolder;
    }

    public void add(String text) {
        List<String> lines = text.lines()
                .filter(line -> line.length() <= LONGEST_LINE && line.indexOf('\0') < 0)
                .toList();
        int end = lines.size();
        for (int i = end - 1; i >= 0; i--) {
            Matcher report = REPORT.matcher(lines.get(i));
            if (lines.get(i).contains(": runtime error: ") && report.matches()) {
                keep(finding(report, lines.subList(i + 1, end)));
                end = i;
            }
        }
    }

    public List<Finding> findings() {
        return byPlace.values().stream().sorted(Finding.ORDER).toList();
    }

    /** Which of a place's reports stays must not depend on the order of the logs, or targets would differ by chance. */
    private void keep(Finding finding) {
        if (byPlace.size() < MOST_FINDINGS) {
            byPlace.merge(
                    finding.location() + " " + finding.checker(),
                    finding,
                    BinaryOperator.minBy(Comparator.comparing(Finding::message)
                            .thenComparing(other -> other.notes().toString())));
        }
    }

    private Finding finding(Matcher report, List<String> rest) {
        String check = "undefined-behavior";
        // The callers are notes and no steps: each target inlines differently, and the finding is still the same.
        List<Step> callers = new ArrayList<>();
        for (String line : rest) {
            Matcher summary = SUMMARY.matcher(line);
            if (summary.matches()) {
                check = summary.group(1);
                break;
            }
            Matcher frame = FRAME.matcher(line);
            if (frame.matches() && root.contains(frame.group(3)) && callers.size() < MOST_CALLERS) {
                callers.add(Step.at(place(frame.group(3), frame.group(4), "0"), "called from " + frame.group(2)));
            }
        }
        String checker = TestRun.SANITIZER + "-" + check;
        return new Finding(
                TestRun.SANITIZER,
                checker,
                CheckerLabels.severity(checker),
                "Undefined behaviour",
                // An address differs from run to run, and would change the hash.
                ADDRESS.matcher(report.group(4)).replaceAll("<address>"),
                place(report.group(1), report.group(2), requireNonNullElse(report.group(3), "0")),
                "",
                List.of(),
                List.of(),
                callers,
                List.of(),
                false);
    }

    private Location place(String file, String line, String column) {
        String absolute = file.startsWith("/") ? file : buildFolder + "/" + file;
        return new Location(absolute, Integer.parseInt(line), Integer.parseInt(column));
    }
}
