package io.scanfarm.common.error;

/** A part of the farm (coordinator, broker, Docker, a store) failed. Trying again may help. */
public final class FarmException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FarmException(String message) {
        super(message);
    }

    public FarmException(String context, Throwable cause) {
        super(context + ": " + Errors.describe(cause), cause);
    }
}
