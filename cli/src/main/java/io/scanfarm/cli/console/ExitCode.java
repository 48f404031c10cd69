package io.scanfarm.cli.console;

/** How a command ends. Scripts rely on the numbers. */
public enum ExitCode {
    DONE(0),
    /** A wrong call, unreadable input, or a farm out of reach. */
    COULD_NOT(1),
    /** Findings are outstanding. */
    FINDINGS(2),
    /** Some jobs failed, so the result is incomplete. */
    INCOMPLETE(3);

    private final int code;

    ExitCode(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
