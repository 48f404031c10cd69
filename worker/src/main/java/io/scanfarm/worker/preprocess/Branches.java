package io.scanfarm.worker.preprocess;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Location;
import io.scanfarm.worker.analyzer.LineDirectives;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows which branches of a unit's {@code #if} lines the build compiles: those that left something in its output. */
@Internal
public final class Branches {
    private static final Pattern CONDITIONAL = Pattern.compile("\\s*+#\\s*+(if|elif|else|endif)");

    private final Map<String, BitSet> output = new HashMap<>();
    private final Map<String, BitSet> skipped = new HashMap<>();
    private final Function<String, String> sources;

    public Branches(PreprocessedUnit unit, Function<String, String> sources) {
        this.sources = sources;
        unit.files().forEach(file -> output.put(file, new BitSet()));
        unit.lines().stream()
                .filter(line -> output.containsKey(line.file()))
                .forEach(line -> requireNonNull(output.get(line.file())).set(line.number()));
    }

    /** Whether a place, in a file whose path is normalised, is in a branch that the build passes over. */
    public boolean skips(Location place) {
        BitSet present = output.get(place.file());
        return present != null
                && place.line() > 0
                && skipped.computeIfAbsent(place.file(), file -> skippedLines(sources.apply(file), present))
                        .get(place.line());
    }

    private static BitSet skippedLines(String source, BitSet present) {
        BitSet skipped = new BitSet();
        if (LineDirectives.occurIn(source)) {
            // The output's line numbers are not the file's.
            return skipped;
        }
        Deque<Integer> starts = new ArrayDeque<>();
        int number = 0;
        for (String line : source.lines().toList()) {
            number++;
            Matcher directive = CONDITIONAL.matcher(line);
            if (!directive.lookingAt()) {
                continue;
            }
            if (!directive.group(1).equals("if") && !starts.isEmpty()) {
                int first = starts.pop() + 1;
                if (present.get(first, number).isEmpty()) {
                    skipped.set(first, number);
                }
            }
            if (!directive.group(1).equals("endif")) {
                starts.push(number);
            }
        }
        return skipped;
    }
}
