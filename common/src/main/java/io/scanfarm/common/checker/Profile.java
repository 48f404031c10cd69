package io.scanfarm.common.checker;

import java.util.Locale;

/** A named set of checkers. {@code DEFAULT} lies within {@code SENSITIVE}, and that within {@code EXTREME}. */
public enum Profile {
    DEFAULT,
    SENSITIVE,
    EXTREME,
    SECURITY,
    PORTABILITY;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
