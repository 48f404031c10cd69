package io.scanfarm.engine.check;

import io.scanfarm.engine.finding.Check;
import io.scanfarm.engine.flow.Reach;
import io.scanfarm.engine.form.Body;
import io.scanfarm.engine.form.Callee;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.form.Spelling;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.path.Access;
import io.scanfarm.engine.path.Observer;
import io.scanfarm.engine.path.Scene;
import io.scanfarm.engine.state.Note;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.state.Suspicion;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Value;

/** Reports the use of something that has no value, also because a failed call has not written it. Copying it is harmless. */
final class UnsetValues implements Observer {
    private final Scene scene;
    private final Reports reports;

    UnsetValues(Scene scene, Reports reports) {
        this.scene = scene;
        this.reports = reports;
    }

    @Override
    public void uses(State path, Instruction at, Operand operand, Value value) {
        if (value.symbol() != null && !(path.suspicionOf(value) != null && isFromEarlierRound(operand))) {
            check(
                    path,
                    new Access(value, () -> scene.spelling().value(operand), new Note(at, 0, () -> ""), null, true));
        }
    }

    @Override
    public void dereferences(State path, Access access) {
        check(path, access);
    }

    @Override
    public void needsValue(State path, Access access) {
        check(path, access);
    }

    private void check(State path, Access access) {
        Value value = access.pointer();
        Suspicion suspicion =
                path.suspicionOf(value.origin() instanceof Origin.Converted converted ? converted.value() : value);
        if (suspicion != null && suspicion.kind() == Suspicion.Kind.UNSET) {
            Callee source = suspicion.source();
            Check check = source == null ? Check.UNINITIALISED : Check.UNINITIALISED_OUTPUT;
            String reason = source == null
                    ? "nothing has written it"
                    : "'" + source.shown() + "' does not write it when it fails";
            reports.add(
                    check,
                    suspicion.note().at(),
                    () -> Report.onPath(
                            check,
                            path,
                            suspicion.note(),
                            access,
                            "'" + nameOf(suspicion, access) + "' is used, but " + reason));
        }
    }

    /** Whether it is an element that a loop may have written by now. The code then knows from the index whether it has. */
    private boolean isFromEarlierRound(Operand operand) {
        Spelling spelling = scene.spelling();
        if (!(spelling.sourceOf(operand) instanceof Instruction.Load load) || !hasVariableIndex(load.address())) {
            return false;
        }
        String array = spelling.value(spelling.baseOf(load.address()));
        return scene.body()
                .instructions()
                .anyMatch(each -> each instanceof Instruction.Store store
                        && hasVariableIndex(store.address())
                        && spelling.value(spelling.baseOf(store.address())).equals(array)
                        && Reach.precedes(scene.body(), load, store)
                        && Reach.precedes(scene.body(), store, load)
                        && !spelling.object(store.address()).equals(spelling.object(load.address())));
    }

    private boolean hasVariableIndex(Operand address) {
        Instruction part = scene.spelling().definitionOf(address);
        return (part instanceof Instruction.Element element && !(element.index() instanceof Operand.Constant))
                || ((part instanceof Instruction.Element || part instanceof Instruction.Field)
                        && hasVariableIndex(part.operands().get(0)));
    }

    /** A variable goes by its own name, also if it is used through a copy. */
    private String nameOf(Suspicion suspicion, Access access) {
        Body.Variable variable = suspicion.note().at() instanceof Instruction.Declare declare
                ? scene.body().variables().get(declare.variable())
                : null;
        return variable == null || variable.type().kind() == Type.Kind.AGGREGATE
                ? access.name().get()
                : variable.name();
    }
}
