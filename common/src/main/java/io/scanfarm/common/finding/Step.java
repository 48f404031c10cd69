package io.scanfarm.common.finding;

import java.util.function.UnaryOperator;

/**
 * An event on a bug path, or a note beside it.
 *
 * @param depth how many calls deep the event is
 */
public record Step(Location location, String message, Range range, int depth) {
    public static Step at(Location location, String message) {
        return new Step(location, message, Range.at(location), 0);
    }

    public Step withFile(UnaryOperator<String> rename) {
        return new Step(location.withFile(rename), message, range, depth);
    }
}
