package io.scanfarm.engine.program;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.engine.index.UnitIndex;
import io.scanfarm.engine.model.Conducts;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What the step that checks one program's interrupts, tasks and locks is to do. All of it is in the step's key.
 *
 * @param units in the order of {@link UnitFacts#ORDER}
 * @param models the user's own
 */
record RacePlan(List<Member> units, Map<String, List<String>> models) {
    /** Only orders the steps. */
    private static final int MILLIS_PER_UNIT = 20;

    /** A unit, with the outputs of its extract step. */
    record Member(String name, Digest index, Digest extract) {}

    /** One for each program that has a handler, a task or a thread or masks interrupts, and each library with two locks. Most have none of these. */
    static List<RacePlan> of(
            Program program,
            List<Layout.Indexed> indexes,
            Map<String, Digest> inputs,
            Map<String, List<String>> models) {
        Conducts conducts = new Conducts(models);
        List<UnitFacts> units = program.units();
        List<UnitIndex> inOrder = indexes.stream()
                .sorted(Comparator.comparing(Layout.Indexed::facts, UnitFacts.ORDER))
                .map(Layout.Indexed::index)
                .toList();
        int[] weights = inOrder.stream()
                .mapToInt(unit -> ConcurrencySigns.weightOf(unit, conducts))
                .toArray();
        if (IntStream.of(weights).allMatch(weight -> weight == 0)) {
            return List.of();
        }
        Set<Integer> withMain = program.unitsWithMain();
        List<List<Integer>> programs = program.linkedTogether();
        // Nothing calls a firmware's handlers.
        UnaryOperator<List<Integer>> telling = programs.size() > 1
                        && inOrder.stream().allMatch(unit -> ConcurrencySigns.startsOnlyByCalls(unit, conducts))
                ? new ReachedUnits(program, inOrder)::among
                : UnaryOperator.identity();
        return programs.stream()
                .filter(members -> ConcurrencySigns.isWorthIt(
                        telling.apply(members).stream()
                                .map(unit -> weights[unit])
                                .toList(),
                        members.stream().anyMatch(withMain::contains)))
                .map(members -> new RacePlan(
                        members.stream()
                                .map(unit -> memberOf(units.get(unit).name(), inputs))
                                .toList(),
                        models))
                .toList();
    }

    private static Member memberOf(String unit, Map<String, Digest> inputs) {
        return new Member(
                unit,
                requireNonNull(inputs.get(Layout.INDEX + unit)),
                requireNonNull(inputs.get(Layout.EXTRACT + unit)));
    }

    int expectedMs() {
        return MILLIS_PER_UNIT * units.size();
    }
}
