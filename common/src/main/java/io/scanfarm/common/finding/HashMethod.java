package io.scanfarm.common.finding;

import com.fasterxml.jackson.annotation.JsonValue;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The ways to compute a finding's hash, under the names of {@code --report-hash}. */
public enum HashMethod {
    DEFAULT("default"),
    CONTEXT_FREE("context-free"),
    CONTEXT_FREE_V2("context-free-v2"),
    DIAGNOSTIC_MESSAGE("diagnostic-message");

    private final String label;

    HashMethod(String label) {
        this.label = label;
    }

    public static HashMethod named(String name) {
        List<String> labels = Arrays.stream(values()).map(HashMethod::toString).toList();
        int index = labels.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException("there is no hash method '" + name + "'." + Suggestions.hint(name, labels)
                    + " Choose from: " + String.join(", ", labels) + ".");
        }
        return values()[index];
    }

    @JsonValue
    @Override
    public String toString() {
        return label;
    }
}
