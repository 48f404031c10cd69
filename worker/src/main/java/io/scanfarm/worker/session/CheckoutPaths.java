package io.scanfarm.worker.session;

import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Fix;
import io.scanfarm.common.finding.MacroExpansion;
import io.scanfarm.common.finding.Step;
import io.scanfarm.common.job.Analysis;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells whether a result holds the checkout's path in its text, as in "lambda at /src/a.cpp:3:5". Such a result is only
 * right in that checkout. Its places are portable already.
 */
final class CheckoutPaths {
    private CheckoutPaths() {}

    static boolean occurIn(Analysis analysis, SourceRoot root) {
        // Not within a longer path: /src is not in /usr/src/a.h, nor in /srcs/a.c. An option such as -I may precede it.
        Pattern path = Pattern.compile(
                "(?:^|[^\\w./-]|(?<![\\w./])-\\w+|:/+)" + Pattern.quote(root.path()) + "(?![\\w-]|\\.\\w)");
        return textsOf(analysis)
                .anyMatch(
                        text -> text.contains(root.path()) && path.matcher(text).find());
    }

    private static Stream<String> textsOf(Analysis analysis) {
        return Stream.of(
                        analysis.findings().stream().flatMap(hashed -> textsOf(hashed.finding())),
                        analysis.fixes().stream()
                                .flatMap(fix -> Stream.concat(
                                        Stream.of(fix.message()),
                                        fix.replacements().stream().map(Fix.Replacement::text))),
                        analysis.blindSpots().stream().flatMap(spot -> Stream.of(spot.function(), spot.detail())),
                        analysis.droppedFlags().stream(),
                        analysis.notices().stream())
                .flatMap(texts -> texts);
    }

    private static Stream<String> textsOf(Finding finding) {
        return Stream.of(
                        Stream.of(finding.message(), finding.checker(), finding.category()),
                        finding.steps().stream().map(Step::message),
                        finding.notes().stream().map(Step::message),
                        finding.macros().stream().map(MacroExpansion::expansion))
                .flatMap(texts -> texts);
    }
}
