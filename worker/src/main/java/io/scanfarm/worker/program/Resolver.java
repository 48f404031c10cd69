package io.scanfarm.worker.program;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Chooses a symbol's definition as the linker would for the program that one unit is part of. Where that is not certain, it chooses none. */
final class Resolver {
    private final Program program;
    private final Program.Member importer;
    private final boolean severalPrograms;

    /** What becomes of a use. */
    sealed interface Resolution {}

    /** The definition is in the unit of this index. */
    record Found(int unit) implements Resolution {}

    /** The definitions are other programs', so this one has its own from a library that the database does not show. */
    record Foreign() implements Resolution {}

    /** A definition exists, but cannot be imported. {@code file} has one. */
    record Refused(String file, String reason) implements Resolution {}

    Resolver(Program program, int importer) {
        this.program = program;
        this.importer = program.units().get(importer);
        this.severalPrograms = program.hasSeveralPrograms();
    }

    Resolution resolve(Program.Symbol symbol) {
        List<Program.Definition> all = symbol.definitions();
        List<Program.Definition> left = all.stream().filter(this::mayBeLinked).toList();
        if (left.isEmpty()) {
            return importer.isPrivate()
                    ? new Foreign()
                    : refused(all, "it belongs to one of several programs, and the caller may be linked into another");
        }
        left = preferring(
                left,
                definition ->
                        factsOf(definition).triple().equals(importer.facts().triple()));
        left = preferring(left, definition -> !definition.weak());
        left = preferring(left, definition -> sharesBuildTarget(definition));
        List<String> files = left.stream()
                .map(definition -> factsOf(definition).file())
                .distinct()
                .sorted()
                .toList();
        if (files.size() > 1) {
            return refused(
                    left,
                    "it is also defined in " + files.get(1)
                            + (files.size() > 2 ? " and " + (files.size() - 2) + " more" : ""));
        }
        left = preferring(
                left,
                definition ->
                        factsOf(definition).dialect().equals(importer.facts().dialect()));
        long nearest = left.stream().mapToLong(this::macrosApart).min().orElseThrow();
        left = preferring(left, definition -> macrosApart(definition) == nearest);
        if (left.stream()
                        .map(definition -> factsOf(definition).macros())
                        .distinct()
                        .count()
                > 1) {
            return refused(left, "its source is compiled several times, with different macros");
        }
        Program.Definition chosen = left.get(0);
        return obstacleTo(factsOf(chosen))
                .<Resolution>map(reason -> new Refused(files.get(0), reason))
                .orElse(new Found(chosen.unit()));
    }

    private boolean mayBeLinked(Program.Definition definition) {
        Program.Member definer = program.definerOf(definition);
        return !severalPrograms
                || !definer.isPrivate()
                || !Collections.disjoint(definer.programs(), importer.programs());
    }

    private boolean sharesBuildTarget(Program.Definition definition) {
        return !Collections.disjoint(
                factsOf(definition).buildTargets(), importer.facts().buildTargets());
    }

    private long macrosApart(Program.Definition definition) {
        List<String> theirs = factsOf(definition).macros();
        List<String> ours = importer.facts().macros();
        return theirs.stream().filter(macro -> !ours.contains(macro)).count()
                + ours.stream().filter(macro -> !theirs.contains(macro)).count();
    }

    private Optional<String> obstacleTo(UnitFacts definer) {
        UnitFacts own = importer.facts();
        if (!definer.triple().equals(own.triple())) {
            return Optional.of("Clang imports nothing from " + definer.triple() + " into " + own.triple());
        }
        return definer.dialect().equals(own.dialect())
                ? Optional.ofNullable(definer.obstacle())
                : Optional.of("Clang imports nothing from " + definer.dialect() + " into " + own.dialect());
    }

    private Refused refused(List<Program.Definition> definitions, String reason) {
        return new Refused(
                definitions.stream()
                        .map(definition -> factsOf(definition).file())
                        .sorted()
                        .findFirst()
                        .orElseThrow(),
                reason);
    }

    private UnitFacts factsOf(Program.Definition definition) {
        return program.definerOf(definition).facts();
    }

    /** Those that pass a test, or all if none does. */
    private static List<Program.Definition> preferring(
            List<Program.Definition> definitions, Predicate<Program.Definition> test) {
        List<Program.Definition> passing = definitions.stream().filter(test).toList();
        return passing.isEmpty() ? definitions : passing;
    }
}
