package io.scanfarm.engine.flow;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.form.Block;
import io.scanfarm.engine.form.Body;
import io.scanfarm.engine.form.Instruction;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells where a function rests on what its author knows to hold, and its instructions do not show. */
@Internal
public final class Invariants {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

    /** With fewer tests, a macro's function is a short wrapper. */
    private static final int MANY_TESTS = 8;

    private Invariants() {}

    /** Whether an assertion that is off, on one of some lines, names all that an expression does. */
    public static boolean asserts(Body body, Supplier<String> expression, int firstLine, int lastLine) {
        if (body.asserted().isEmpty()) {
            return false;
        }
        List<String> names =
                NAME.matcher(expression.get()).results().map(MatchResult::group).toList();
        return !names.isEmpty()
                && body.asserted().stream()
                        .map(Body.Asserted::line)
                        .distinct()
                        .filter(line -> firstLine <= line && line <= lastLine)
                        .filter(line -> names.stream()
                                .allMatch(name -> body.asserted().contains(new Body.Asserted(line, name))))
                        .anyMatch(line -> testsOf(body).stream()
                                .noneMatch(test -> test.site().line() == line));
    }

    /** Whether one macro writes a long function, as for the rotations of a tree. Those rest on the structure's invariants. */
    public static boolean isWrittenByMacro(Body body) {
        List<Instruction> tests = testsOf(body);
        return tests.size() >= MANY_TESTS
                && tests.stream()
                        .allMatch(test -> test.site().inMacro() && test.site().line() == 0);
    }

    private static List<Instruction> testsOf(Body body) {
        return body.blocks().stream()
                .map(Block::last)
                .filter(Instruction.Branch.class::isInstance)
                .toList();
    }
}
