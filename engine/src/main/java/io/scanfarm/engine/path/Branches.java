package io.scanfarm.engine.path;

import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.form.Operator;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.reason.Assumptions;
import io.scanfarm.engine.reason.Bounds;
import io.scanfarm.engine.reason.Counters;
import io.scanfarm.engine.reason.Expectations;
import io.scanfarm.engine.reason.Limits;
import io.scanfarm.engine.state.Fact;
import io.scanfarm.engine.state.Note;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.state.Suspicion;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Symbols;
import io.scanfarm.engine.value.Value;
import java.util.List;
import java.util.function.BiConsumer;

/** Splits a path at a test. An author who tests a pointer for null believes that it can be, and that is evidence. */
final class Branches {
    private final Scene scene;
    private final List<Observer> observers;
    private final Operands operands;
    private final BiConsumer<Integer, State> next;

    Branches(Scene scene, List<Observer> observers, Operands operands, BiConsumer<Integer, State> next) {
        this.scene = scene;
        this.observers = observers;
        this.operands = operands;
        this.next = next;
    }

    void run(State path, Instruction.Branch branch) {
        Value condition = operands.valueOf(path, branch.condition(), Symbols.TRUTH);
        Operand tested = branch.site().inMacro() || decidesNothing(branch)
                ? null
                : scene.spelling().testedPointer(branch.condition());
        Value pointer = tested == null ? Value.ZERO : operands.addressOf(path, tested);
        if (tested != null) {
            observers.forEach(observer -> observer.testsForNull(path, branch, tested, pointer));
        }
        State other = path.copy();
        boolean canHold = Assumptions.assume(path, condition, Ranges.NOT_ZERO);
        boolean canFail = Assumptions.assume(other, condition, Ranges.ZERO);
        if (canHold && canFail && !branch.site().inMacro()) {
            turn(path, branch, true, pointer);
            turn(other, branch, false, pointer);
        }
        if (condition.origin() instanceof Origin.Computed test
                && test.operator().isComparison()
                && canHold
                && canFail) {
            canHold = noteLimits(path, branch, test, true);
            canFail = noteLimits(other, branch, test, false);
        }
        if (canHold) {
            next.accept(branch.whenTrue(), path);
        }
        if (canFail) {
            next.accept(branch.whenFalse(), other);
        }
    }

    /** As in {@code if (!p) ASSERT(n == 0);} where assertions are off. What ties the pointer to the rest is gone then. */
    private boolean decidesNothing(Instruction.Branch branch) {
        return landingOf(branch.whenTrue()) == landingOf(branch.whenFalse());
    }

    /** The first block from one on that does more than jump ahead. */
    private int landingOf(int block) {
        return scene.body().blocks().get(block).instructions().get(0) instanceof Instruction.Jump jump
                        && jump.target() > block
                ? landingOf(jump.target())
                : block;
    }

    /** Gives false if the path cannot happen. */
    private boolean noteLimits(State path, Instruction.Branch branch, Origin.Computed test, boolean holds) {
        Note note = noteOf(branch, holds);
        Limits.noteTest(path, test, holds, note);
        return !scene.loopTests().isTest(branch)
                || Counters.noteTest(path, test, holds, scene.loopTests().leaves(branch, holds), note);
    }

    private Note noteOf(Instruction.Branch branch, boolean holds) {
        return scene.note(branch, () -> "Assuming that " + scene.spelling().claim(branch.condition(), holds));
    }

    private void turn(State path, Instruction.Branch branch, boolean holds, Value pointer) {
        Note note = noteOf(branch, holds);
        if (holds || !isCaseLabel(branch)) {
            path.turn(note);
        }
        Symbol symbol = pointer.symbol();
        if (symbol != null && pointer.offset() == 0 && Bounds.of(path, symbol).equals(Ranges.ZERO)) {
            Fact fact = path.about(symbol);
            if (fact.suspicion() == null && Expectations.of(path, symbol).contains(0)) {
                path.learn(fact.withSuspicion(new Suspicion(Suspicion.Kind.TESTED_NULL, note, null)));
            }
        }
    }

    /** The cases that a switch passes over would crowd out the turns that matter. */
    private boolean isCaseLabel(Instruction.Branch branch) {
        Instruction value = scene.spelling().definitionOf(branch.condition()) instanceof Instruction.Compute test
                        && test.operator() == Operator.EQ
                ? scene.spelling().sourceOf(test.left())
                : null;
        return value != null && value.site().line() < branch.site().line();
    }
}
