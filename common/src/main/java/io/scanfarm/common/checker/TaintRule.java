package io.scanfarm.common.checker;

import java.util.List;

/**
 * Tells the taint checkers about one of the project's functions.
 *
 * @param function its name, with any scope as in {@code net::read}
 * @param arguments counted from 1, and {@link #RETURN_VALUE}
 */
public record TaintRule(Role role, String function, List<Integer> arguments) {
    public static final int RETURN_VALUE = 0;

    /** What the function does with untrusted data. */
    public enum Role {
        /** It hands such data out. */
        SOURCE,
        /** It must not be given any. */
        SINK,
        /** It checks the data, which can be trusted from then on. */
        FILTER
    }
}
