package io.scanfarm.engine.program;

import io.scanfarm.engine.context.Core;
import io.scanfarm.engine.form.Spelling;
import io.scanfarm.engine.index.UnitIndex;
import io.scanfarm.engine.model.Action;
import io.scanfarm.engine.model.Conduct;
import io.scanfarm.engine.model.Conducts;
import java.util.List;

/** Judges by a unit's index alone whether its program is worth the step for interrupts, tasks and locks. */
final class ConcurrencySigns {
    /** The weight of a unit that has a handler, a task or a thread, or that masks interrupts. */
    private static final int SURE = 1 << 16;

    /** Each function that takes a lock weighs one, and one lock has no order. */
    private static final int ENOUGH = 2;

    private ConcurrencySigns() {}

    /** Without a second context, locks can only clash between the callers of a library. */
    static boolean isWorthIt(List<Integer> weights, boolean hasMain) {
        return hasMain
                ? weights.stream().anyMatch(weight -> weight >= SURE)
                : weights.stream().mapToLong(Integer::longValue).sum() >= ENOUGH;
    }

    /** Whether any context that the unit has must be started by a call, as a thread is. */
    static boolean startsOnlyByCalls(UnitIndex index, Conducts conducts) {
        UnitIndex.Machine machine = index.machine();
        return !Core.of(machine.processor()).isMicrocontroller()
                && !machine.hasHandlers()
                && machine.sections().stream()
                        .allMatch(section -> Conducts.ofSection(section).isEmpty())
                && index.definitions().stream().noneMatch(function -> isDeclaredContext(function, conducts));
    }

    private static boolean isDeclaredContext(UnitIndex.Definition function, Conducts conducts) {
        return conducts.ofFunction(function.shown())
                .actions()
                .anyMatch(action -> action.verb().declaresContext());
    }

    static int weightOf(UnitIndex index, Conducts conducts) {
        UnitIndex.Machine machine = index.machine();
        boolean isMicrocontroller = Core.of(machine.processor()).isMicrocontroller();
        if (machine.hasHandlers()
                || machine.sections().stream()
                        .anyMatch(section -> !Conducts.ofSection(section).isEmpty())
                || machine.assembler().stream().anyMatch(text -> weightOf(conducts.ofAssembler(text)) > 0)) {
            return SURE;
        }
        int weight = machine.methods().stream()
                .mapToInt(method -> weightOf(conducts.ofFunction(method)))
                .sum();
        for (UnitIndex.Definition definition : index.definitions()) {
            if (isDeclaredContext(definition, conducts)
                    || (isMicrocontroller
                            && !Conducts.ofConventionalName(definition.name()).isEmpty())) {
                return SURE;
            }
            for (String callee : definition.callees()) {
                weight = Math.min(SURE, weight + weightOf(conducts.ofFunction(Spelling.shownName(callee))));
            }
        }
        return weight;
    }

    private static int weightOf(Conduct conduct) {
        if (conduct.isEmpty()) {
            return 0;
        }
        boolean isSure = conduct.actions()
                .map(Action::verb)
                .anyMatch(verb -> verb.declaresContext() || verb == Action.Verb.MASKS || verb == Action.Verb.ENTERS);
        return isSure ? SURE : conduct.has(Action.Verb.LOCKS) ? 1 : 0;
    }
}
