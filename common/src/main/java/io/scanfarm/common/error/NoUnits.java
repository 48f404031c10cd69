package io.scanfarm.common.error;

import io.scanfarm.common.Internal;

/** The cause of an {@link InputException} when the files that were asked for have no unit to analyse. */
@Internal
public final class NoUnits extends Exception {
    private static final long serialVersionUID = 1;

    private NoUnits(String message) {
        super(message);
    }

    public static InputException because(String message) {
        return new InputException(message, new NoUnits(message));
    }

    public static boolean caused(InputException error) {
        return error.getCause() instanceof NoUnits;
    }
}
