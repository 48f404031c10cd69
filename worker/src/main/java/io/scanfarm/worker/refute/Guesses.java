package io.scanfarm.worker.refute;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Step;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.standard.Standards;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells the other analyzers' long shots from their other findings. They see one unit, and take each side of a test for possible. The more
 * tests a path has guessed at, the likelier it is that two of them cannot go together. That holds least for leaks, which are left alone.
 */
final class Guesses {
    private static final int MOST_ASSUMPTIONS = 2;
    private static final String UNINITIALISED = "uninitialised";

    /** The kinds of bug that scanfarm's own analyzer looks for too, however long the path is. */
    private static final Set<String> CHECKED_TWICE = Set.of(
            "null-dereference", UNINITIALISED, "out-of-bounds", "buffer-overrun", "use-after-free", "double-free");

    /** Clang takes a number for any that one test lets pass, and mostly knows too little of a buffer's length. */
    private static final Set<String> BOUNDS = Set.of("out-of-bounds", "buffer-overrun");

    private static final Set<String> NOT_PARSED =
            Set.of("cppcheck-syntaxError", "cppcheck-unknownMacro", "cppcheck-internalAstError");

    private static final Pattern CARRIED = Pattern.compile("Assuming|Calling function|After for loop");

    private Guesses() {}

    /** The reason to set a finding apart, if scanfarm's own analyzer does not confirm it. */
    static Optional<String> against(Finding finding) {
        if (NOT_PARSED.contains(finding.checker())) {
            return Optional.of("Clang could parse this code, and Cppcheck's failure is named as a blind spot");
        }
        return Standards.bugOf(finding)
                .filter(CHECKED_TWICE::contains)
                .flatMap(bug -> switch (finding.analyzer()) {
                    case "clangsa" -> manyAssumptions(finding, "Assuming", BOUNDS.contains(bug) ? 0 : MOST_ASSUMPTIONS);
                    case "gcc" -> manyAssumptions(finding, "following ", MOST_ASSUMPTIONS);
                    case "cppcheck" -> carriedValue(finding, bug);
                    default -> Optional.empty();
                })
                .map(weakness -> weakness + ", and scanfarm's own analyzer does not confirm it");
    }

    /** Neither analyzer marks such a step other than by its words, and both often have two steps for one test. */
    private static Optional<String> manyAssumptions(Finding finding, String start, int most) {
        long assumptions = finding.steps().stream()
                .filter(step -> step.message().startsWith(start))
                .map(Step::location)
                .distinct()
                .count();
        return assumptions > most
                ? Optional.of("its path rests on " + Words.count(assumptions, "assumption"))
                : Optional.empty();
    }

    /** Cppcheck follows no paths. It carries a value from a test, a loop or a call past the tests that rule it out. */
    private static Optional<String> carriedValue(Finding finding, String bug) {
        if (bug.equals(UNINITIALISED)) {
            return Optional.of("Cppcheck does not know which calls write or read a variable");
        }
        return finding.steps().stream()
                .map(Step::message)
                .filter(message -> CARRIED.matcher(message).lookingAt())
                .findFirst()
                .map(step -> "Cppcheck has taken the value from a test, a loop or a caller");
    }
}
