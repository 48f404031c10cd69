package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.Refutations;
import java.util.List;
import java.util.stream.Stream;

/** Guesses how much heap an outcome takes, without encoding it. */
final class Weights {
    private static final int ITEM_BYTES = 200;
    /** Two strings and their place in a map, without their text. */
    private static final int ENTRY_BYTES = 140;

    private static final int DIGEST_BYTES = 80;
    private static final int STRING_BYTES = 50;

    private Weights() {}

    static long of(Outcome outcome) {
        if (outcome instanceof Failure failure) {
            Invocation command = failure.command();
            return ofTexts(List.of(failure.cause(), failure.stdout(), failure.stderr()))
                    + ofTexts(failure.inputs())
                    + (command == null ? 0 : ofTexts(command.arguments()));
        }
        long items = outcome instanceof Analysis analysis
                ? analysis.fixes().size()
                        + analysis.blindSpots().size()
                        + analysis.learnedRules().size()
                        + analysis.refutationsOrNone().doubts().size()
                        + analysis.refutationsOrNone().guesses().size()
                        + Stream.concat(
                                        analysis.findings().stream(),
                                        analysis.refutationsOrNone().refuted().stream()
                                                .map(Refutations.Refuted::finding))
                                .mapToLong(
                                        hashed -> 3L + hashed.finding().steps().size())
                                .sum()
                : 0;
        return ITEM_BYTES * (1 + items) + ofOutputs(outcome);
    }

    /** Of the names of its blobs, and its parts. */
    static long ofOutputs(Outcome outcome) {
        return Outputs.of(outcome).keySet().stream()
                        .mapToLong(name -> (long) ENTRY_BYTES + DIGEST_BYTES + name.length())
                        .sum()
                + Outputs.partsOf(outcome).entrySet().stream()
                        .mapToLong(part -> (long) ENTRY_BYTES
                                + part.getKey().length()
                                + part.getValue().length())
                        .sum();
    }

    private static long ofTexts(List<String> texts) {
        return texts.stream()
                .mapToLong(text -> (long) STRING_BYTES + text.length())
                .sum();
    }
}
