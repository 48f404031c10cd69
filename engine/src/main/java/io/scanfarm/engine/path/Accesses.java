package io.scanfarm.engine.path;

import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.reason.Bounds;
import io.scanfarm.engine.reason.Ownership;
import io.scanfarm.engine.state.Dereference;
import io.scanfarm.engine.state.Fact;
import io.scanfarm.engine.state.Life;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Symbol;
import java.util.ArrayList;
import java.util.List;

/** What a path learns when it goes through a pointer. */
final class Accesses {
    private final List<Observer> observers;
    private final List<State> crashes = new ArrayList<>();

    Accesses(List<Observer> observers) {
        this.observers = observers;
    }

    List<State> crashes() {
        return crashes;
    }

    /** Gives false if the path ends here. */
    boolean dereference(State path, Access access) {
        observers.forEach(observer -> observer.dereferences(path, access));
        Symbol root = access.pointer().root();
        if (root == null || root.origin() instanceof Origin.Address) {
            return true;
        }
        Fact fact = path.about(root);
        if (fact.life() instanceof Life.Freed) {
            // One finding is enough.
            path.learn(fact.with(Life.ESCAPED));
            return true;
        }
        Ranges values = Bounds.of(path, root);
        if (fact.suspicion() != null) {
            return false;
        } else if (!root.type().isPointer() || !values.contains(0) || !access.certain()) {
            return true;
        }
        path.learn(fact.usedAt(new Dereference(access.note(), access.name()))
                .withValues(values.isConstant() ? values : values.without(Ranges.ZERO)));
        if (values.isConstant() && root.startsAtParameter()) {
            crashes.add(path);
        }
        return !values.isConstant();
    }

    void free(State path, Access access) {
        Symbol root = access.pointer().root();
        if (root == null || Bounds.of(path, root).isConstant()) {
            return;
        }
        observers.forEach(observer -> observer.frees(path, access));
        // An allocator frees a block by an address in its middle. One that a member's address leads to starts before
        // that.
        if (!(root.origin() instanceof Origin.Address)
                && root.equals(access.pointer().symbol())
                && access.pointer().offset() <= 0) {
            path.learn(path.about(root).with(new Life.Freed(access.note())));
        } else {
            Ownership.giveUp(path, access.pointer());
        }
    }
}
