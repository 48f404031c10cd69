package io.scanfarm.worker.idiom;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Firmware halts in {@code for (;;);} on purpose, at its end and in a failed assertion. GCC reports the loop, and
 * Cppcheck goes on behind it as if the assertion had not held. A loop whose condition merely never changes is still
 * reported, and so is a use that comes before its assertion.
 */
final class EndlessLoops implements Idiom {
    private static final Pattern WITHOUT_CONDITION = Pattern.compile(
            "\\bfor\\s*+\\([^;]*+;\\s*+;|\\bwhile\\s*+\\([\\s(]*+(?:\\(?\\w+\\s*+\\)[\\s+(]*+)?(?:1[uUlL]*|true)[\\s)]*\\)");

    private static final Pattern ASSUMPTION = Pattern.compile("Assuming that condition .* is not redundant");

    /** An {@code if} whose body is plain statements, if any, and then such a loop with nothing in it. */
    private static final Pattern ASSERTION = Pattern.compile(
            "[\\s({]*+(?:do\\s*+\\{\\s*+)?if\\s*+\\([^;{}]*?\\)\\s*+(?:\\{(?:(?!\\b(?:if|else|switch)\\b)[^{}])*?)?"
                    + "(?:for\\s*+\\(\\s*+;\\s*+;|while\\s*+\\(\\s*+(?:1|true))\\s*+\\)\\s*+(?:;|\\{[\\s;]*+})");

    private static final int ASSERTION_LINES = 5;

    @Override
    public boolean explains(Finding finding, UnitCode code) {
        if (finding.checker().equals("gcc-infinite-loop")) {
            return WITHOUT_CONDITION
                    .matcher(code.statementAt(finding.location()))
                    .find();
        }
        List<Step> steps = finding.steps();
        return finding.analyzer().equals("cppcheck")
                && IntStream.range(0, steps.size() - 1)
                        .anyMatch(
                                i -> ASSUMPTION.matcher(steps.get(i).message()).matches()
                                        && steps.get(i).location().line()
                                                < steps.get(i + 1).location().line()
                                        && halts(steps.get(i).location(), code));
    }

    private static boolean halts(Location condition, UnitCode code) {
        return ASSERTION
                .matcher(code.lines(condition, condition.line(), condition.line() + ASSERTION_LINES))
                .lookingAt();
    }
}
