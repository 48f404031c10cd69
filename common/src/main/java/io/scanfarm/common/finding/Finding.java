package io.scanfarm.common.finding;

import io.scanfarm.common.digest.Digest;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One thing that an analyzer reported.
 *
 * @param hash its identity across runs; it holds neither folder nor line, so two findings can share one
 * @param steps the bug path, never empty
 * @param promoted whether the project's settings make it an error ({@code WarningsAsErrors})
 */
public record Finding(
        String analyzer,
        String checker,
        Severity severity,
        String category,
        String message,
        Location location,
        String hash,
        List<Step> steps,
        List<Position> positions,
        List<Step> notes,
        List<MacroExpansion> macros,
        boolean promoted) {

    /** By place, and then by everything that tells findings apart. */
    public static final Comparator<Finding> ORDER = Comparator.comparing(
                    (Finding finding) -> finding.location().file())
            .thenComparingInt(finding -> finding.location().line())
            .thenComparingInt(finding -> finding.location().column())
            .thenComparing(Finding::checker)
            .thenComparing(Finding::message)
            .thenComparing(Finding::hash)
            .thenComparing(finding -> finding.steps().toString());

    public Finding {
        steps = steps.isEmpty() ? List.of(Step.at(location, message)) : List.copyOf(steps);
        positions = List.copyOf(positions);
        notes = List.copyOf(notes);
        macros = List.copyOf(macros);
    }

    public Finding withHash(String newHash) {
        return new Finding(
                analyzer, checker, severity, category, message, location, newHash, steps, positions, notes, macros,
                promoted);
    }

    /** The same finding with every file renamed. */
    public Finding withFiles(UnaryOperator<String> rename) {
        return new Finding(
                analyzer,
                checker,
                severity,
                category,
                message,
                location.withFile(rename),
                hash,
                steps.stream().map(step -> step.withFile(rename)).toList(),
                positions.stream()
                        .map(position -> new Position(rename.apply(position.file()), position.range()))
                        .toList(),
                notes.stream().map(note -> note.withFile(rename)).toList(),
                macros.stream()
                        .map(macro ->
                                new MacroExpansion(macro.location().withFile(rename), macro.name(), macro.expansion()))
                        .toList(),
                promoted);
    }

    /** Equal for duplicates: findings with the same checker, hash and events, as a header gives in many units. */
    public Digest identity() {
        StringBuilder parts = new StringBuilder(checker).append('\0').append(hash);
        for (Step step : steps) {
            parts.append('\0').append(step.location()).append('\0').append(step.message());
        }
        return Digest.of(parts.toString());
    }
}
