package io.scanfarm.worker.idiom;

import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.finding.Location;
import io.scanfarm.worker.preprocess.Declarations;
import io.scanfarm.worker.preprocess.Identifiers;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A unit's code, to tell an idiom from a bug that looks like one. The unit is only preprocessed if that is asked for. */
final class UnitCode {
    private static final int LONGEST_STATEMENT = 8;

    private final Toolchain toolchain;
    private final Function<String, String> sources;
    private final Supplier<PreprocessedUnit> preprocess;
    private @Nullable PreprocessedUnit unit;
    private @Nullable Declarations declarations;
    private final Map<String, Set<String>> declaredWith = new HashMap<>();

    UnitCode(Toolchain toolchain, Function<String, String> sources, Supplier<PreprocessedUnit> preprocess) {
        this.toolchain = toolchain;
        this.sources = sources;
        this.preprocess = preprocess;
    }

    Toolchain toolchain() {
        return toolchain;
    }

    /** A line as it is written, from a place on. */
    String sourceFrom(Location place) {
        String line = sources.apply(place.file())
                .lines()
                .skip(Math.max(0, place.line() - 1))
                .findFirst()
                .orElse("");
        return line.substring(Math.min(line.length(), Math.max(0, place.column() - 1)));
    }

    /** The lines of the statement at a place, with their macros expanded. */
    String statementAt(Location place) {
        int first = place.line();
        int last = place.line();
        while (place.line() - first < LONGEST_STATEMENT && isOpen(lines(place, first - 1, first - 1))) {
            first--;
        }
        while (last - place.line() < LONGEST_STATEMENT && isOpen(lines(place, last, last))) {
            last++;
        }
        return lines(place, first, last);
    }

    /** Some lines of a place's file, with their macros expanded unless the file is another unit's. */
    String lines(Location place, int first, int last) {
        return has(place)
                ? unit().code(Path.of(place.file()).normalize().toString(), first, last)
                : sources.apply(place.file())
                        .lines()
                        .limit(Math.max(0, last))
                        .skip(Math.max(0, first - 1))
                        .collect(Collectors.joining("\n"));
    }

    /** False for a place in a unit that Clang has imported from. */
    boolean has(Location place) {
        return unit().files().isEmpty()
                || unit().files().contains(Path.of(place.file()).normalize().toString())
                || unit().lines().stream().anyMatch(line -> line.file().equals(place.file()));
    }

    /** Whether something of this name is declared or used as an array. If the code is unknown, it may be. */
    boolean hasArray(String name) {
        return unit().files().isEmpty()
                || Pattern.compile("\\b" + name + "\\s*+\\[")
                        .matcher(unit().systemCode() + unit().ownCode())
                        .find();
    }

    Declarations declarations() {
        if (declarations == null) {
            declarations = new Declarations(unit().systemCode() + unit().ownCode());
        }
        return declarations;
    }

    /** Whether some code names a type or keyword, or something that is declared with it. */
    boolean involves(String code, String keyword) {
        return Identifiers.in(code)
                .anyMatch(declaredWith.computeIfAbsent(keyword, declarations()::declaredWith)::contains);
    }

    private static boolean isOpen(String line) {
        return !line.isBlank() && !line.strip().matches("(?s).*[;{}:]");
    }

    private PreprocessedUnit unit() {
        if (unit == null) {
            unit = preprocess.get();
        }
        return unit;
    }
}
