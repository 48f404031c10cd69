package io.scanfarm.common.finding;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How much a finding matters, the gravest first. */
public enum Severity {
    CRITICAL,
    HIGH,
    MEDIUM,
    LOW,
    STYLE,
    UNSPECIFIED;

    public static Severity named(String name) {
        List<String> labels = Arrays.stream(values()).map(Severity::label).toList();
        int index = labels.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException("there is no severity '" + name + "'." + Suggestions.hint(name, labels)
                    + " Choose from: " + String.join(", ", labels) + ".");
        }
        return values()[index];
    }

    public boolean isAtLeast(Severity other) {
        return compareTo(other) <= 0;
    }

    /** The name as it stands in a sentence. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
