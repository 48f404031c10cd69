package io.scanfarm.common.job;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashedFinding;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * What speaks against a unit's findings. An analyzer's job sees only its own unit, so it names what would change its mind. The job
 * of scanfarm's own analyzer for that unit answers from the whole program, and the report puts the two together. Neither job depends on
 * the other, so each is cached by itself.
 *
 * @param refuted they are not among the analysis's findings
 * @param doubts about some that are
 * @param guesses those that stay only if scanfarm's own analyzer reports their lines too
 * @param halting from scanfarm's own analyzer: the unit's callees that never return
 * @param defined likewise: the variables whose addresses the unit takes, and that another unit defines
 */
@Internal
public record Refutations(
        List<Refuted> refuted, List<Doubt> doubts, List<Guess> guesses, List<String> halting, List<String> defined) {
    public static final Refutations NONE = of(List.of(), List.of(), List.of());

    /** A result that a coordinator has stored may have no list of guesses. */
    public Refutations {
        guesses = Objects.requireNonNullElse(guesses, List.of());
    }

    /** The finding stands after all if a unit defines one of the {@code symbols}. */
    public record Refuted(HashedFinding finding, String reason, List<String> symbols) {}

    /**
     * A finding is refuted if a function never returns.
     *
     * @param finding its {@link #keyOf key}
     * @param callee as in {@link #halting}
     */
    public record Doubt(String finding, String callee, String reason) {}

    /** A finding, by its {@link #keyOf key}, and why it needs to be confirmed. */
    public record Guess(String finding, String reason) {}

    /** Those of an analyzer that sees one unit. */
    public static Refutations of(List<Refuted> refuted, List<Doubt> doubts, List<Guess> guesses) {
        return new Refutations(refuted, doubts, guesses, List.of(), List.of());
    }

    /** Tells the findings of one job apart, wherever their files are. */
    public static String keyOf(Finding finding) {
        return finding.checker() + " " + finding.hash() + " "
                + finding.location().line() + ":" + finding.location().column();
    }

    /** Whether the rest of the program may change what is refuted. */
    public boolean dependsOnProgram() {
        return !doubts.isEmpty()
                || !guesses.isEmpty()
                || refuted.stream().anyMatch(each -> !each.symbols().isEmpty());
    }

    public Refutations withFiles(UnaryOperator<String> rename) {
        return new Refutations(
                refuted.stream()
                        .map(each -> new Refuted(each.finding().withFiles(rename), each.reason(), each.symbols()))
                        .toList(),
                doubts,
                guesses,
                halting,
                defined);
    }
}
