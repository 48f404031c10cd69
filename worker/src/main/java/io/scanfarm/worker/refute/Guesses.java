package io.scanfarm.worker.refute;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Step;
import io.scanfarm.report.standard.Standards;
import java.util.Optional;
import java.util.Set;

/**
 * Tells Clang's long shots from its other findings. Clang sees one unit, and takes each side of a test for possible. The more tests a
 * path has guessed at, the likelier it is that two of them cannot go together. That holds least for leaks, which are left alone.
 */
final class Guesses {
    private static final int MOST_ASSUMPTIONS = 2;

    /** The kinds of bug that scanfarm's own analyzer looks for too, however long the path is. */
    private static final Set<String> CHECKED_TWICE = Set.of(
            "null-dereference", "uninitialised", "out-of-bounds", "buffer-overrun", "use-after-free", "double-free");

    private Guesses() {}

    /** The reason to set a finding apart, if scanfarm's own analyzer does not confirm it. */
    static Optional<String> against(Finding finding) {
        // Clang often has two steps for one test.
        long assumptions = finding.steps().stream()
                .filter(step -> step.message().startsWith("Assuming"))
                .map(Step::location)
                .distinct()
                .count();
        return finding.analyzer().equals("clangsa")
                        && assumptions > MOST_ASSUMPTIONS
                        && Standards.bugOf(finding)
                                .filter(CHECKED_TWICE::contains)
                                .isPresent()
                ? Optional.of("its path rests on " + assumptions
                        + " assumptions, and scanfarm's own analyzer does not confirm it")
                : Optional.empty();
    }
}
