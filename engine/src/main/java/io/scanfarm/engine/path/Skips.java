package io.scanfarm.engine.path;

import io.scanfarm.engine.flow.Region;
import io.scanfarm.engine.flow.Slots;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.reason.Limits;
import io.scanfarm.engine.reason.Ownership;
import io.scanfarm.engine.state.Entry;
import io.scanfarm.engine.state.Fact;
import io.scanfarm.engine.state.Limit;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.state.Suspicion;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;
import java.util.HashSet;
import java.util.Set;

/**
 * Most loops are known to run at least once, so what a loop sets is not held to be null, unset or lost because it did not run, and
 * its test sets no limit then. A loop that an argument alone can skip is the exception: nothing in the function rules that out.
 */
final class Skips {
    private final Scene scene;
    private final Set<Integer> assigned;
    private final Set<Operand> named = new HashSet<>();
    private final Instruction test;
    private final boolean isUpToCaller;

    /** {@code assigned} are the slots that the loop sets. */
    Skips(Scene scene, Region.Loop loop, Set<Integer> assigned) {
        this.scene = scene;
        this.assigned = assigned;
        loop.blocks().stream()
                .forEach(block ->
                        scene.body().blocks().get(block).instructions().forEach(each -> named.addAll(each.operands())));
        this.test = scene.body().blocks().get(loop.head()).last();
        this.isUpToCaller = test instanceof Instruction.Branch branch
                && scene.spelling().definitionOf(branch.condition()) instanceof Instruction.Compute comparison
                && !comparison.type().isPointer()
                && comparison.operands().stream().anyMatch(this::isArgument);
    }

    /** For a path that has skipped the loop. */
    void distrust(State path) {
        for (int slot : assigned) {
            Value value = path.slots().get(slot);
            if (value != null) {
                forget(path, value, Suspicion.Kind.ASSIGNED_NULL);
                if (!isUpToCaller) {
                    forget(path, value, Suspicion.Kind.UNSET);
                }
            }
        }
        for (Fact fact : path.facts().values()) {
            Limit limit = fact.limit();
            if (limit != null && limit.note().at().equals(test)) {
                Limits.obscure(path, fact.symbol(), limit.note());
            }
        }
        for (Operand operand : named) {
            int slot = scene.slots().at(operand);
            Value value = slot == Slots.NONE ? null : path.slots().get(slot);
            Symbol object = value == null ? null : value.root();
            object = slot == Slots.NONE && operand instanceof Operand.Local
                    ? scene.symbols().existing(new Origin.Address(operand))
                    : object;
            if (object != null && object.type().isPointer() && Ownership.isPrivate(path, object)) {
                path.learn(path.about(object).with(Fact.Mark.WRITTEN));
                forgetNullIn(path, object);
                Ownership.giveUpIfOwned(path, Value.of(object));
            }
        }
    }

    private static void forgetNullIn(State path, Symbol object) {
        for (Entry entry : path.cells().values()) {
            if (entry.root().equals(object)) {
                forget(path, entry.value(), Suspicion.Kind.ASSIGNED_NULL);
            }
        }
    }

    private static void forget(State path, Value value, Suspicion.Kind kind) {
        Symbol root = value.root();
        Suspicion suspicion = path.suspicionOf(value);
        if (root != null && suspicion != null && suspicion.kind() == kind) {
            path.learn(path.about(root).withSuspicion(null));
        }
    }

    private boolean isArgument(Operand operand) {
        return scene.spelling().sourceOf(operand) instanceof Instruction.Load load
                && load.address() instanceof Operand.Local local
                && local.index() < scene.body().parameters();
    }
}
