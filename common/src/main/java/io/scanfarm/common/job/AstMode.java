package io.scanfarm.common.job;

import com.fasterxml.jackson.annotation.JsonValue;
import io.scanfarm.common.error.InputException;
import java.util.Locale;
import java.util.stream.Stream;

/** How Clang gets the syntax tree of a unit that it imports from. The names are CodeChecker's. */
public enum AstMode {
    /** It parses the unit's sources when it first needs one of its functions. */
    PARSE_ON_DEMAND,
    /** Each unit is parsed once, and its tree is passed on as a file. */
    LOAD_FROM_PCH;

    public static AstMode named(String name) {
        return Stream.of(values())
                .filter(mode -> mode.label().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("'" + name + "' is not an AST mode. Use parse-on-demand or load-from-pch."));
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
