package io.scanfarm.engine.path;

import io.scanfarm.engine.form.Argument;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.reason.Assumptions;
import io.scanfarm.engine.reason.Bounds;
import io.scanfarm.engine.reason.Memory;
import io.scanfarm.engine.reason.Ownership;
import io.scanfarm.engine.state.Entry;
import io.scanfarm.engine.state.Fact;
import io.scanfarm.engine.state.Life;
import io.scanfarm.engine.state.Limit;
import io.scanfarm.engine.state.Note;
import io.scanfarm.engine.state.Source;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.state.Suspicion;
import io.scanfarm.engine.summary.Amount;
import io.scanfarm.engine.summary.Effect;
import io.scanfarm.engine.summary.Given;
import io.scanfarm.engine.summary.Story;
import io.scanfarm.engine.summary.Term;
import io.scanfarm.engine.value.Cell;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the values that one way of a call gives to the caller, with the evidence that comes with them. */
final class Gifts {
    /** The parts of a call's new symbols. The numbers of loads are positive, and those of null arguments just below zero. */
    private static final int STORED = -1_000_000;

    private final CallSite site;
    private final Way way;
    private final State path;

    Gifts(CallSite site, Way way) {
        this.site = site;
        this.way = way;
        this.path = way.path();
    }

    /** There is none if the way turns out to be impossible. */
    @Nullable
    Value result() {
        Given given = way.taken().result();
        Type type = site.call().type();
        Value same = sameAs(given);
        if (same == null) {
            return returned(isDoubtedErrorCode(given, type) ? Given.of(Ranges.NEGATIVE) : given, type);
        } else if (!Assumptions.assume(path, same, given.values())) {
            return null;
        }
        // A null argument is evidence, and must not come back as such by a way that is not credible.
        boolean isDoubtedNull =
                !way.credible() && type.isPointer() && Bounds.of(path, same).equals(Ranges.ZERO);
        return isDoubtedNull ? returned(Given.of(Ranges.ZERO), type) : same;
    }

    /** A constant would be held to be an index, though the way that gives it is not credible. */
    private boolean isDoubtedErrorCode(Given given, Type type) {
        return !way.credible()
                && way.taken().hinges() != 0
                && type.isSigned()
                && given.values().isConstant()
                && given.values().lowest() < 0;
    }

    private Value returned(Given given, Type type) {
        return make(given, type.isNumber() ? type : site.scene().symbols().pointer(), 0, "returns");
    }

    Value stored(Effect effect, Type type, int number) {
        Given given = effect.value();
        Value same = sameAs(given);
        // A callee that clears a member of an object is mostly followed by one that sets it, so only outputs count.
        Operand output = site.operandOf(effect.target());
        // A status in a structure may tell the caller what the output holds, in a way that the engine does not follow.
        boolean isOutput = output != null
                && site.call().type().kind() != Type.Kind.AGGREGATE
                && !(given.flaw() == Given.Flaw.NULL && isForNoBytes() && isAllocatedOtherwise(effect.target()))
                && site.scene().spelling().shown(output).startsWith("&");
        return same != null
                ? same
                : make(
                        isOutput || (given.isNew() && isLocal(effect.target()))
                                ? given
                                : Given.of(given.values()).atMost(given.most()),
                        type,
                        STORED - number,
                        "gives");
    }

    /**
     * For an object that another way writes. If the result tells the caller that this way has not, a variable is left without a value.
     * Otherwise the way may be one that never happens, and the object counts as written, unless the caller can have no say in it.
     */
    void noteUnwritten(Way writing, Effect effect, Value target) {
        Symbol base = target.symbol();
        if (base == null || effect.bits() == Term.Hop.LENGTH) {
            return;
        }
        Cell cell = Cell.at(
                base,
                target.offset(),
                effect.kind() == Effect.Kind.STORES ? site.typeOf(effect.bits()) : site.typeOf(Byte.SIZE));
        if (!Ownership.isPrivate(path, base.root())) {
            return;
        } else if (way.taken()
                        .result()
                        .values()
                        .overlaps(writing.taken().result().values())
                && !isBeyondTheCaller(effect)) {
            Memory.overwrite(
                    path, target, effect.kind() == Effect.Kind.STORES ? cell.bits() / Byte.SIZE : Long.MAX_VALUE);
            return;
        } else if (effect.kind() != Effect.Kind.STORES || !Memory.isUnset(path, cell) || !way.credible()) {
            path.learn(path.about(base.root()).with(Fact.Mark.WRITTEN));
            return;
        }
        Note note = site.note(
                () -> "'" + site.shown() + "' returns without writing '"
                        + site.nameOf(effect.target().loaded(0)) + "'",
                way.taken().story());
        Symbol unset = path.symbols().unshared(site.typeOf(effect.bits()));
        path.put(new Entry(cell, Reads.garbage(path, unset, note, site.call().callee()), false, false));
    }

    /** Whether the callee writes or does not for a reason that the caller neither gives nor is told. */
    private boolean isBeyondTheCaller(Effect effect) {
        return effect.kind() == Effect.Kind.STORES
                && site.call().type().kind() == Type.Kind.VOID
                && site.summary().cases().stream()
                        .allMatch(each -> each.hinges() == 0
                                && each.effects().stream()
                                        .allMatch(other -> other.target().equals(effect.target()))
                                && each.conditions().stream()
                                        .allMatch(condition -> condition
                                                .term()
                                                .equals(effect.target().base())));
    }

    private @Nullable Value sameAs(Given given) {
        Term same = given.same();
        return same == null ? null : site.valueOf(path, same);
    }

    private Value make(Given given, Type type, int part, String verb) {
        Ranges values = given.values().intersection(Ranges.ofWidth(type.bits()));
        boolean isErrorCode = part == 0 && type.isSigned() && way.credible() && isErrorCode(values);
        if (values.isConstant() && !type.isPointer() && !isErrorCode) {
            return Value.of(values.lowest());
        }
        Symbol symbol = path.symbols().made(part, type);
        Fact fact = values.isEmpty() ? Fact.about(symbol) : Fact.about(symbol).withValues(values);
        String start = "'" + site.shown() + "' ";
        if (way.credible() && given.isNew()) {
            Supplier<String> text = () -> (given.family().endsWith(Given.MEMORY)
                            ? "Memory is allocated here"
                            : "A " + given.family() + " is opened here")
                    + ", by '" + site.shown() + "'";
            fact = fact.with(new Life.Owned(given.family(), site.note(text, given.story())));
        } else if (way.credible() && given.flaw() == Given.Flaw.NULL && !failsOnlyForNothing()) {
            Suspicion.Kind kind = failsToAllocate() ? Suspicion.Kind.FAILED_ALLOCATION : Suspicion.Kind.RETURNED_NULL;
            fact = fact.withSuspicion(new Suspicion(
                    kind,
                    site.note(() -> "Assuming that " + start + verb + " null", given.story()),
                    site.call().callee()));
        } else if (way.credible() && given.flaw() == Given.Flaw.ERROR_POINTER) {
            Note note = site.note(() -> "Assuming that " + start + verb + " an error pointer", given.story());
            fact = fact.withSuspicion(new Suspicion(
                    Suspicion.Kind.ERROR_POINTER, note, site.call().callee()));
        }
        if (isErrorCode) {
            fact = fact.from(new Source(
                    Source.Kind.ERROR_CODE,
                    site.note(
                            () -> "Assuming that " + start + "fails, and returns a negative number",
                            way.taken().story())));
        }
        path.learn(measured(fact, given));
        return Value.of(symbol);
    }

    /** Whether a negative result stands beside others that are positions or lengths. */
    private boolean isErrorCode(Ranges values) {
        return !values.isEmpty()
                && values.highest() < 0
                && !way.taken().defensive()
                && site.summary().cases().stream()
                        .anyMatch(each -> each.result().values().lowest() >= 0
                                && each.result().values().highest() > 1);
    }

    /** Adds its size or limit, and where its content comes from. */
    private Fact measured(Fact fact, Given given) {
        if (given.isNew() && isForNothing()) {
            return fact;
        }
        Amount amount = given.most();
        Value most = amount == null ? null : site.valueOf(path, amount);
        Fact limited = most == null
                ? fact
                : fact.limitedBy(new Limit(
                        most,
                        site.note(
                                () -> "'" + site.shown()
                                        + (fact.symbol().type().isPointer()
                                                ? "' gives the object its size"
                                                : "' can reach its limit"),
                                Story.NONE)));
        if (given.content() == Given.Content.ORDINARY || given.content() == Given.Content.UNINITIALISED) {
            return given.content() == Given.Content.ORDINARY ? limited : limited.with(Fact.Mark.BLANK);
        }
        // A number that was read again may be one that the code has checked before.
        boolean isRepeated = site.arguments().stream()
                .map(Value::symbol)
                .anyMatch(each -> each != null
                        && !each.type().isPointer()
                        && !path.about(each).formers().isEmpty());
        boolean isInput = given.content() == Given.Content.INPUT;
        Note note = site.note(
                () -> "'" + site.shown() + (isInput ? "' gives untrusted input" : "' reads a register"), given.story());
        return isRepeated
                ? limited
                : limited.from(new Source(isInput ? Source.Kind.INPUT : Source.Kind.REGISTER, note));
    }

    /** Whether the way is the one for a size of zero, for which an allocator gives a token that says nothing about usual calls. */
    private boolean isForNothing() {
        return zeroArguments().findAny().isPresent();
    }

    /** The positions of the arguments that the way needs to be zero or null. */
    private IntStream zeroArguments() {
        return way.taken().conditions().stream()
                .filter(condition ->
                        condition.term().isParameter() && condition.values().equals(Ranges.ZERO))
                .mapToInt(condition -> condition.term().parameter());
    }

    /** An allocator that ends the program when memory runs out still passes on the null that it may get for a size of zero. */
    private boolean failsOnlyForNothing() {
        return failsToAllocate()
                && isForNoBytes()
                && site.summary().cases().stream()
                                .filter(each -> each.result().flaw() == Given.Flaw.NULL)
                                .count()
                        == 1;
    }

    /** Whether the way needs a number among the arguments to be zero. */
    private boolean isForNoBytes() {
        List<Argument> arguments = site.call().arguments();
        return zeroArguments()
                .anyMatch(index ->
                        index < arguments.size() && !arguments.get(index).type().isPointer());
    }

    /** As by a helper that resizes a buffer in place, and frees it for a size of zero. */
    private boolean isAllocatedOtherwise(Term target) {
        return site.summary().cases().stream()
                .flatMap(each -> each.effects().stream())
                .anyMatch(effect ->
                        effect.target().equals(target) && effect.value().isNew());
    }

    /** Whether its null comes from a lack of memory, and not from arguments that leave nothing to allocate. */
    private boolean failsToAllocate() {
        return site.summary().cases().stream()
                .anyMatch(each -> each.result().isNew()
                        && way.taken().conditions().stream()
                                .allMatch(condition ->
                                        each.valuesOf(condition.term()).overlaps(condition.values())));
    }

    private boolean isLocal(Term target) {
        Operand argument = target.hops().isEmpty() ? site.operandOf(target.base()) : null;
        return argument != null && site.scene().spelling().baseOf(argument) instanceof Operand.Local;
    }
}
