package io.scanfarm.common.job;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The project was built and CTest ran to its end, whatever became of the tests.
 *
 * @param sanitizer its run-time reports, if one was asked for
 */
public record TestRun(
        List<Case> cases, long buildMs, @Nullable Analysis sanitizer) implements Outcome {
    /** The analyzer's name that run-time reports have. */
    public static final String SANITIZER = "ubsan";

    /** How a test ended. */
    public enum Status {
        PASSED,
        FAILED,
        CRASHED,
        TIMED_OUT,
        /** It should have run, and could not be started. */
        NOT_RUN,
        SKIPPED;

        public boolean isBad() {
            return this != PASSED && this != SKIPPED;
        }
    }

    /**
     * One test.
     *
     * @param reason why it did not pass, in a few words
     */
    public record Case(String name, Status status, String reason, long runMs, String output) {}
}
