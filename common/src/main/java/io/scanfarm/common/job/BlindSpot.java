package io.scanfarm.common.job;

import com.fasterxml.jackson.annotation.JsonValue;
import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Code that an analyzer did not really look at, so that its silence there says nothing.
 *
 * @param function empty where it concerns a whole unit
 * @param detail the particulars, as a phrase
 */
public record BlindSpot(Cause cause, String analyzer, Location location, String function, String detail) {
    /** By cause, and then by place. */
    public static final Comparator<BlindSpot> ORDER = Comparator.comparing(BlindSpot::cause)
            .thenComparing(spot -> spot.location().file())
            .thenComparingInt(spot -> spot.location().line())
            .thenComparing(BlindSpot::analyzer)
            .thenComparing(BlindSpot::function);

    private static final String PAST_LOOPS =
            "--analyzer-config clangsa:unroll-loops=true clangsa:widen-loops=true goes past most loops, with more false reports.";

    /** Why the code was not analysed, the gravest first. */
    public enum Cause {
        FAILED("unit", "the analysis failed", "Mend the cause, and analyse again."),
        NOT_RUN("unit", "the analyzer could not run", "Mend the cause, and analyse again."),
        NOT_PARSED(
                "unit",
                "the analyzer could not parse all of the code",
                "Rewrite that line, or hide it with #ifndef __CPPCHECK__."),
        GENERATED(
                "unit",
                "the analyzer passes over generated parsers",
                "Use --analyzer-config clangsa:ignore-bison-generated-files=false clangsa:ignore-flex-generated-files=false."),
        LEFT_OUT("unit", "other units could not follow all calls into it", "Mend the cause, and analyse again."),
        IMPORT_FAILED("unit", "importing from other units failed", "Try the other --ctu-ast-mode, or a newer Clang."),
        IMPORT_LIMIT(
                "unit",
                "Clang imported as many units as it may",
                "Use --analyzer-config clangsa:ctu-import-threshold=100 clangsa:ctu-import-cpp-threshold=24."),
        NOT_IMPORTED(
                "function",
                "defined in another unit, but not imported",
                "Where several programs define it, give each a compile database of its own."),
        UNIT_BUDGET(
                "unit",
                "the analyzer's budget ran out",
                "Use --analyzer-config gcc:analyzer-bb-explosion-factor=50 or cppcheck:check-level=exhaustive."),
        FUNCTION_BUDGET(
                "function",
                "the analyzer's budget ran out",
                "Split the function, or for Clang use --analyzer-config clangsa:max-nodes=1000000."),
        LOOP("function", "the analyzer gave up in a loop, and some code was not reached", PAST_LOOPS),
        LOOP_IN_CALL("function", "the analyzer gave up in a loop of a function that it calls", PAST_LOOPS),
        REFUTATION_BUDGET(
                "function",
                "a finding was dropped because Z3 could not decide on its path",
                "Use --z3-refutation off."),
        HIDDEN_FINDING(
                "place",
                "a path ends at a finding whose checker is off",
                "Enable the checker, and mend or review its finding."),
        MACROS_EXPANDED(
                "unit",
                "Cppcheck could only read it preprocessed, and so missed MISRA's rules on the use of macros",
                "Rewrite that line, or hide it with #ifndef __CPPCHECK__."),
        SUPPRESSED(
                "place",
                "Cppcheck was told to hide violations of MISRA",
                "Record a deviation as a review instead, which the compliance report shows with its reason.");

        private final String counted;
        private final String description;
        private final String advice;

        Cause(String counted, String description, String advice) {
            this.counted = counted;
            this.description = description;
            this.advice = advice;
        }

        /** As in "3 functions: the analyzer's budget ran out". */
        public String describe(List<BlindSpot> spots) {
            long places = spots.stream()
                    .map(spot -> Map.entry(spot.location(), spot.function()))
                    .distinct()
                    .count();
            return Words.count(places, counted) + ": " + description;
        }

        /** As in "the analyzer's budget ran out". */
        @Internal
        public String description() {
            return description;
        }

        public String advice() {
            return advice;
        }

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static BlindSpot ofUnit(Cause cause, String analyzer, String file, String detail) {
        return new BlindSpot(cause, analyzer, new Location(file, 0, 0), "", detail);
    }

    public static Map<Cause, List<BlindSpot>> byCause(List<BlindSpot> spots) {
        return spots.stream().collect(Collectors.groupingBy(BlindSpot::cause, TreeMap::new, Collectors.toList()));
    }

    public BlindSpot withFile(UnaryOperator<String> rename) {
        return new BlindSpot(cause, analyzer, location.withFile(rename), function, detail);
    }

    /** The file, with the line and the function where there are such. */
    public String place() {
        return location.file()
                + (location.line() > 0 ? ":" + location.line() : "")
                + (function.isEmpty() ? "" : " " + function);
    }
}
