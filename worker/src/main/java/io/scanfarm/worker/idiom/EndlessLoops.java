package io.scanfarm.worker.idiom;

import io.scanfarm.common.finding.Finding;
import java.util.regex.Pattern;

/** Firmware ends in {@code for (;;);} on purpose. A loop whose condition merely never changes is still reported. */
final class EndlessLoops implements Idiom {
    private static final Pattern WITHOUT_CONDITION = Pattern.compile(
            "\\bfor\\s*+\\([^;]*+;\\s*+;|\\bwhile\\s*+\\([\\s(]*+(?:\\(?\\w+\\s*+\\)[\\s+(]*+)?(?:1[uUlL]*|true)[\\s)]*\\)");

    @Override
    public boolean explains(Finding finding, UnitCode code) {
        return finding.checker().equals("gcc-infinite-loop")
                && WITHOUT_CONDITION
                        .matcher(code.statementAt(finding.location()))
                        .find();
    }
}
