package io.scanfarm.worker.idiom;

import io.scanfarm.common.finding.Finding;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reading a register can clear a flag, and so can writing back what was read. The same statements on what is not
 * {@code volatile} are still reported.
 */
final class RegisterAccesses implements Idiom {
    private static final Set<String> WITHOUT_EFFECT = Set.of("cppcheck-constStatement", "cppcheck-selfAssignment");
    private static final Pattern ASSIGNED = Pattern.compile("'(\\w+)'");

    /** With an operator such as {@code ==} at its top, a statement is a slip whatever it reads. */
    private static final Pattern ONLY_ACCESSES = Pattern.compile(
            "Redundant assignment.*|.*unused (member|array|variable|cast).*|.*(Unused variable|operator '\\*').*",
            Pattern.CASE_INSENSITIVE);

    @Override
    public boolean explains(Finding finding, UnitCode code) {
        if (WITHOUT_EFFECT.contains(finding.checker())) {
            return ONLY_ACCESSES.matcher(finding.message()).matches()
                    && code.involves(ownLine(finding, code), "volatile");
        }
        Matcher assigned = ASSIGNED.matcher(finding.message());
        if (!finding.checker().equals("deadcode.DeadStores") || !assigned.find()) {
            return false;
        }
        Matcher value = Pattern.compile("\\b" + assigned.group(1) + "\\s*+=(?!=)([^;]*+)")
                .matcher(code.statementAt(finding.location()));
        return value.find() && !callsFunction(value.group(1)) && code.involves(value.group(1), "volatile");
    }

    private static String ownLine(Finding finding, UnitCode code) {
        return code.lines(
                finding.location(),
                finding.location().line(),
                finding.location().line());
    }

    /** A result that is thrown away may be an error that nobody sees. */
    private static boolean callsFunction(String expression) {
        return Pattern.compile("\\w\\s*+\\(").matcher(expression).find();
    }
}
