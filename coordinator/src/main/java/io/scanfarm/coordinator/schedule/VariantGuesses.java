package io.scanfarm.coordinator.schedule;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Guesses which variants of a source in one scan mean the same, from their last runs. A wrong guess only costs time. */
final class VariantGuesses {
    private final Map<String, Last> firstAsked = new ConcurrentHashMap<>();

    /** What a variant last meant, and the state of its source then. Both are empty if it has not run. */
    record Last(String source, String meaning) {
        static final Last UNKNOWN = new Last("", "");
    }

    /** Equal for variants that are likely to be. Runs on different texts do not show that two differ. */
    String meaningOf(String sourceAndJob, Last own) {
        Last first = firstAsked.computeIfAbsent(sourceAndJob, unused -> own);
        return first.source().equals(own.source()) ? own.meaning() : first.meaning();
    }
}
