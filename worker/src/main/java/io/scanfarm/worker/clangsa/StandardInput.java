package io.scanfarm.worker.clangsa;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.worker.analyzer.Selection;
import io.scanfarm.worker.session.JobSession;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * While Clang models POSIX's functions, it does not take what {@code fgets} reads from {@code stdin} for untrusted. The model
 * finds other bugs, so it stays on, and a source that names {@code stdin} is analysed once more without it.
 */
final class StandardInput {
    private static final String MODEL = "unix.StdCLibraryFunctions:ModelPOSIX";
    private static final Pattern STDIN = Pattern.compile("\\bstdin\\b");

    static final Map<String, String> WITHOUT_MODEL = Map.of(MODEL, "false");

    private StandardInput() {}

    static boolean needsSecondRun(JobSession session, Selection selection, String source) {
        return STDIN.matcher(source).find()
                && session.analyzer().checkerOptions().contains(MODEL)
                && !session.settings().checkerOptions().containsKey(MODEL)
                && selection.enabled().stream()
                        .anyMatch(checker -> checker.name().startsWith("optin.taint."));
    }

    /** The first run's findings, and the second's that are about untrusted data. */
    static List<Finding> merge(List<Finding> first, List<Finding> second) {
        Set<String> known = first.stream().map(Finding::hash).collect(Collectors.toSet());
        return Stream.concat(
                        first.stream(),
                        second.stream()
                                .filter(finding -> finding.checker().startsWith("optin.taint.")
                                        || finding.message().contains("tainted"))
                                .filter(finding -> !known.contains(finding.hash())))
                .toList();
    }
}
