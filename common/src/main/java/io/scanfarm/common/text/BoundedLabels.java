package io.scanfarm.common.text;

import java.util.HashSet;
import java.util.Set;

/** Keeps a metric's label to a few values, where submitters choose them. */
public final class BoundedLabels {
    private static final int MOST_VALUES = 32;

    private final Set<String> seen = new HashSet<>();

    /** The value itself if it is among the first few, and else "other". */
    public synchronized String of(String value) {
        if (value.isEmpty()) {
            return "none";
        }
        if (seen.size() < MOST_VALUES && Names.isValid(value)) {
            seen.add(value);
        }
        return seen.contains(value) ? value : "other";
    }
}
