package io.scanfarm.common.error;

/** The user's call or files are wrong. The message names the cause and the mend; trying again cannot help. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
