package io.scanfarm.engine.path;

import io.scanfarm.engine.callee.Behaviour;
import io.scanfarm.engine.form.Argument;
import io.scanfarm.engine.form.Callee;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.reason.Bounds;
import io.scanfarm.engine.reason.Limits;
import io.scanfarm.engine.reason.Sources;
import io.scanfarm.engine.state.Note;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.state.Suspicion;
import io.scanfarm.engine.summary.Condition;
import io.scanfarm.engine.summary.Story;
import io.scanfarm.engine.summary.Term;
import io.scanfarm.engine.summary.Use;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Runs a call: what the callee needs of its arguments, and then each way in which it can return. */
final class Calls {
    private final Scene scene;
    private final List<Observer> observers;
    private final Operands operands;
    private final Accesses accesses;
    private final Extents extents;

    /** A path after the call, and the call's result there. */
    record Returned(State path, Value value) {}

    Calls(Scene scene, List<Observer> observers, Operands operands, Accesses accesses, Extents extents) {
        this.extents = extents;
        this.scene = scene;
        this.observers = observers;
        this.operands = operands;
        this.accesses = accesses;
    }

    List<Returned> run(State path, Instruction.Call call) {
        List<Value> arguments = new ArrayList<>();
        for (Argument argument : call.arguments()) {
            Value value = operands.passedOn(
                    path,
                    call,
                    argument.value(),
                    argument.type(),
                    () -> "Null is passed to '" + call.callee().shown() + "'");
            observers.forEach(observer -> observer.uses(path, call, argument.value(), value));
            Needs.useValue(
                    path,
                    value,
                    () -> scene.note(call, () -> "'" + scene.spelling().value(argument.value()) + "' is passed on"));
            arguments.add(value);
        }
        CallSite site = new CallSite(scene, call, behaviourOf(path, call), arguments);
        observers.forEach(observer -> observer.calls(path, call, site.behaviour(), arguments));
        if (!followsPointer(path, call) || !meetsDeclaration(path, site) || !meetsUses(path, site)) {
            return List.of();
        }
        new Needs(observers, extents).meet(path, site);
        noteValidation(path, site);
        List<Way> ways = Way.possible(path, site);
        List<Returned> results = new ArrayList<>();
        for (Way way : ways) {
            new Returning(site, way, ways, accesses, extents)
                    .run(returned -> Comparisons.split(site, returned, results::add));
        }
        return results;
    }

    /** A path that has put a function into a pointer knows which one is called. */
    private Behaviour behaviourOf(State path, Instruction.Call call) {
        return call.callee().kind() == Callee.Kind.POINTER
                        && operands.addressOf(path, call.pointer()).origin() instanceof Origin.Address address
                        && address.of() instanceof Operand.Code code
                ? scene.callees().of(call, code.name())
                : scene.callees().of(call);
    }

    /** A function whose answer is used may be the one that checks an untrusted argument. */
    private static void noteValidation(State path, CallSite site) {
        if (site.call().fate() == Instruction.Call.Fate.USED && site.behaviour().source() != Behaviour.Source.MODEL) {
            for (Value argument : site.arguments()) {
                Symbol root = argument.root();
                if (root != null && root.type().isPointer()) {
                    Sources.set(path, argument, null);
                } else if (root != null) {
                    Limits.obscure(path, root, site.note(() -> "'" + site.shown() + "' is called", Story.NONE));
                }
            }
        }
    }

    private boolean followsPointer(State path, Instruction.Call call) {
        Supplier<String> name = () -> scene.spelling().value(call.pointer());
        return call.callee().kind() != Callee.Kind.POINTER
                || accesses.dereference(
                        path,
                        new Access(
                                operands.addressOf(path, call.pointer()),
                                name,
                                scene.note(call, () -> "'" + name.get() + "' is called"),
                                null,
                                true));
    }

    private boolean meetsDeclaration(State path, CallSite site) {
        for (int index = 0; index < site.arguments().size(); index++) {
            Argument argument = site.call().arguments().get(index);
            Value value = site.arguments().get(index);
            boolean goesOn = true;
            if (argument.is(Argument.Trait.THIS) || argument.type().kind() == Type.Kind.AGGREGATE) {
                Supplier<String> name =
                        () -> scene.spelling().shown(scene.spelling().baseOf(argument.value()));
                Note note = scene.note(site.call(), () -> "'" + name.get() + "' is dereferenced");
                goesOn = accesses.dereference(path, new Access(value, name, note, null, true));
            } else if (argument.is(Argument.Trait.NOT_NULL) && site.behaviour().source() != Behaviour.Source.MODEL) {
                goesOn = accesses.dereference(
                        path, site.access(value, Term.ofParameter(index), "needs", Story.NONE, true));
            }
            if (!goesOn) {
                return false;
            }
        }
        return true;
    }

    private boolean meetsUses(State path, CallSite site) {
        for (Use use : site.summary().uses()) {
            Value pointer = site.isRelevant(path, use.pointer()) ? site.valueOf(path, use.pointer()) : null;
            // An author who writes NULL for a callee that can do without it knows when it can.
            boolean possible =
                    pointer != null && (use.always() || !(site.operandOf(use.pointer()) instanceof Operand.Null));
            boolean certain = true;
            for (Condition condition : possible ? use.conditions() : List.<Condition>of()) {
                Value value = site.valueOf(path, condition.term());
                Ranges values = value == null ? Ranges.EMPTY : Bounds.of(path, value);
                possible &= values.overlaps(condition.values());
                certain &= values.isWithin(condition.values());
            }
            if (pointer != null
                    && possible
                    && (certain || isUnrelated(path, site, pointer))
                    && !accesses.dereference(
                            path,
                            site.access(
                                    pointer, use.pointer(), "dereferences", use.story(), certain && use.always()))) {
                return false;
            }
        }
        return true;
    }

    /** Whether a pointer is bad for a reason that has nothing to do with a length, so that the length need not be known. */
    private static boolean isUnrelated(State path, CallSite site, Value pointer) {
        Suspicion suspicion = path.suspicionOf(pointer);
        return site.behaviour().source() == Behaviour.Source.MODEL && (suspicion == null || suspicion.source() != null);
    }
}
