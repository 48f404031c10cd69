package io.scanfarm.worker.clangsa;

import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Checker;
import io.scanfarm.common.checker.CheckerSwitch;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Switches Clang's checkers on and off. One that the driver starts by itself still ends the path at what it finds, so
 * hiding its findings would hide the bugs behind them too. It has to be disabled.
 */
final class CheckerFlags {
    private static final Pattern ON_BY_ITSELF =
            Pattern.compile("(core|unix|cplusplus|deadcode|nullability|security\\.insecureAPI)\\..*");

    /**
     * No path can go on from what these find. Disabled, they end it without a trace, or pass on garbage that others
     * report. So they stay on, and where they end a path is a blind spot.
     */
    private static final Pattern NEEDED = Pattern.compile(
            "core\\.(NullDereference|DivideZero|CallAndMessage|UndefinedBinaryOperatorResult|uninitialized\\..*)"
                    + "|unix\\.(Malloc|MismatchedDeallocator)|cplusplus\\.NewDelete");

    private CheckerFlags() {}

    /** The options for Clang's front end. */
    static List<String> of(List<Checker> listed, AnalyzerSettings settings) {
        List<String> enabled = new ArrayList<>(List.of(Coverage.CHECKER));
        List<String> disabled = new ArrayList<>();
        for (Checker checker : listed) {
            if (settings.enables(checker)) {
                enabled.add(checker.name());
            } else if (ON_BY_ITSELF.matcher(checker.name()).matches() && !endsPaths(checker.name())) {
                disabled.add(checker.name());
            }
        }
        settings.unlistedAmong(listed).stream()
                .filter(CheckerSwitch::enable)
                .forEach(choice -> enabled.add(choice.name().replaceFirst("\\.?\\*$", "")));
        String on = "-analyzer-checker=" + String.join(",", enabled);
        return disabled.isEmpty()
                ? List.of(on)
                : List.of(on, "-analyzer-disable-checker=" + String.join(",", disabled));
    }

    /** Whether a checker ends paths even when the user has switched it off. */
    static boolean endsPaths(String checker) {
        return NEEDED.matcher(checker).matches();
    }
}
