package io.scanfarm.common.process;

import io.scanfarm.common.Internal;

/** What a child's exit code says beyond the program's own verdict. The codes are those of a POSIX shell. */
@Internal
public final class ExitStatus {
    private static final int SIGNAL_BASE = 128;
    private static final int LAST_SIGNAL = 64;

    public static final int CANNOT_START = 127;
    /** By SIGKILL. */
    public static final int KILLED = SIGNAL_BASE + 9;

    private ExitStatus() {}

    /** Whether a signal ended the process. A higher code, such as 255, is the program's own. */
    public static boolean isSignal(int code) {
        return code > SIGNAL_BASE && code <= SIGNAL_BASE + LAST_SIGNAL;
    }
}
