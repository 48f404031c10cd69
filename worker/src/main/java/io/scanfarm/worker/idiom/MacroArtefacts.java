package io.scanfarm.worker.idiom;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import java.util.regex.Pattern;

/** What Cppcheck sees in an SDK's macros: switches that are off, and the value at the end of a {@code ({ ... })}. */
final class MacroArtefacts implements Idiom {
    private static final Pattern ONLY_LITERALS =
            Pattern.compile("Logical \\w+ always evaluates to \\w+: [\\d\\s()!&|]+\\.");
    private static final Pattern LAST_VALUE = Pattern.compile("\\(\\s*+\\{.*;\\s*+}\\s*+\\)");

    @Override
    public boolean explains(Finding finding, UnitCode code) {
        Location place = finding.location();
        return switch (finding.checker()) {
            case "cppcheck-incorrectLogicOperator" ->
                ONLY_LITERALS.matcher(finding.message()).matches();
            case "cppcheck-constStatement" ->
                LAST_VALUE
                        .matcher(code.lines(place, place.line(), place.line()))
                        .find();
            default -> false;
        };
    }
}
