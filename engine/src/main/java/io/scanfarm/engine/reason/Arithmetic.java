package io.scanfarm.engine.reason;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.form.Operator;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.state.Fact;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Symbols;
import io.scanfarm.engine.value.Value;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calculates with symbolic values. */
@Internal
public final class Arithmetic {
    /** A longer calculation gives a plain symbol with its present bounds, so that working out bounds stays cheap. */
    private static final int DEEPEST = 5;

    private Arithmetic() {}

    public static Value convert(State state, Value value, Type from, Type to) {
        Symbol object = value.root();
        if (from.isPointer() && !to.isPointer() && object != null && Ownership.isPrivate(state, object)) {
            // An address becomes a number so that the hardware, or the kernel, can write there.
            state.learn(state.about(object).with(Fact.Mark.WRITTEN));
        }
        if (from.equals(to) || (from.bits() == to.bits() && from.isNumber() && to.isNumber())) {
            return value;
        } else if (!from.isNumber() || !to.isNumber()) {
            return Value.of(state.symbols().made(0, to));
        }
        Ranges before = Bounds.of(state, value);
        boolean keepsValue = to.bits() > from.bits()
                ? from.isSigned() || before.lowest() >= 0
                : before.isWithin(Ranges.ofWidth(to.bits()));
        if (keepsValue) {
            return value;
        }
        Ownership.giveUpIfOwned(state, value);
        Symbol converted = state.symbols().converted(value, from, to);
        if (to.bits() == Integer.SIZE
                && from.isSigned()
                && value.origin() instanceof Origin.Made
                && !before.contains(0)) {
            // A status of the type long is often kept in an int, and its failures fit.
            state.learn(state.about(converted).expecting(List.of(value)));
        }
        return settled(state, converted);
    }

    public static Value compute(State state, Operator operator, Value left, Value right, Type type) {
        if (!type.isNumber()) {
            Symbol result = state.symbols().made(0, operator.isComparison() ? Symbols.TRUTH : type);
            state.learn(operator.isComparison() ? Fact.about(result).withValues(Ranges.TRUTH) : Fact.about(result));
            return Value.of(result);
        }
        Value simple = simplified(state, operator, left, right, type);
        if (simple != null) {
            return simple;
        } else if (type.bits() == state.symbols().pointer().bits() && !operator.isComparison()) {
            // The result can be the same pointer, aligned or tagged.
            Ownership.giveUpIfPointer(state, left);
            Ownership.giveUpIfPointer(state, right);
        }
        return settled(state, state.symbols().computed(operator, left, right, type));
    }

    /** The address of an element. */
    public static Value element(State state, Value base, Value index, long size, long length) {
        Ranges indexes = Bounds.of(state, index);
        Symbol array = base.symbol();
        if (indexes.isConstant() && Sources.of(state, index) == null) {
            return base.plus(indexes.lowest() * size);
        } else if (array == null) {
            return Value.of(state.symbols().made(0, state.symbols().pointer()));
        }
        Symbol start = array.depth() < DEEPEST ? array : array.root();
        Value position = array.depth() < DEEPEST
                ? index
                : Value.of(state.symbols().made(0, state.symbols().pointer()));
        return new Value(state.symbols().indexed(start, position, size, length), base.offset());
    }

    private static @Nullable Value simplified(State state, Operator operator, Value left, Value right, Type type) {
        Symbol symbol = left.symbol();
        if (operator == Operator.SUB && Objects.equals(symbol, right.symbol())) {
            return Value.of(Ranges.wrap(left.offset() - right.offset(), type.bits()));
        } else if (symbol == null) {
            boolean commutes = operator == Operator.ADD || operator == Operator.AND;
            return commutes && right.symbol() != null ? simplified(state, operator, right, left, type) : null;
        } else if (right.symbol() != null) {
            // So that `status |= call()` stays the status of that call.
            boolean addsNothing =
                    operator == Operator.OR && Bounds.of(state, left).equals(Ranges.ZERO);
            return addsNothing ? right : null;
        } else if ((operator == Operator.ADD || operator == Operator.SUB)
                && symbol.type().bits() == type.bits()) {
            long sum = left.offset() + (operator == Operator.ADD ? right.offset() : -right.offset());
            return new Value(symbol, Ranges.wrap(sum, type.bits()));
        }
        return operator == Operator.AND && left.offset() == 0 ? masked(state, symbol, right.offset(), type) : null;
    }

    /** Sees through the setting, clearing and inverting of flags. */
    private static @Nullable Value masked(State state, Symbol flags, long mask, Type type) {
        if (isKnownClear(state, flags, mask)) {
            return Value.ZERO;
        } else if (flags.origin() instanceof Origin.Computed earlier
                && earlier.right().symbol() == null
                && earlier.type().bits() == type.bits()) {
            long common = earlier.right().offset() & mask;
            if (earlier.operator() == Operator.XOR && common == mask && Long.bitCount(mask) == 1) {
                // `~flags & BIT` is a test of that bit.
                Value bit = compute(state, Operator.AND, earlier.left(), Value.of(mask), type);
                Value isClear = compute(state, Operator.EQ, bit, Value.ZERO, type);
                return compute(state, Operator.MUL, isClear, Value.of(mask), type);
            }
            boolean sets = earlier.operator() == Operator.OR;
            if ((sets || earlier.operator() == Operator.AND) && (common == 0 || common == mask)) {
                return sets == (common == mask)
                        ? Value.of(common)
                        : compute(state, Operator.AND, earlier.left(), Value.of(mask), type);
            }
        }
        return null;
    }

    private static Value settled(State state, Symbol result) {
        Ranges values = Bounds.of(state, result);
        if (values.isConstant()) {
            return Value.of(values.lowest());
        } else if (result.depth() <= DEEPEST || (result.depth() == DEEPEST + 1 && values.equals(Ranges.TRUTH))) {
            Expectations.derive(state, result);
            return Value.of(result);
        }
        Symbol plain = state.symbols().made(0, result.type());
        state.learn(Fact.about(plain)
                .withValues(values)
                .from(
                        Limits.highest(state, Value.of(result)) == null
                                ? null
                                : Sources.untrusted(Sources.of(state, Value.of(result)))));
        return Value.of(plain);
    }

    /** Whether an earlier test has found all these bits clear, among others. */
    private static boolean isKnownClear(State state, Symbol flags, long mask) {
        for (Fact fact : state.facts().values()) {
            if (fact.symbol().origin() instanceof Origin.Computed test
                    && test.operator() == Operator.AND
                    && flags.equals(test.left().symbol())
                    && test.left().offset() == 0
                    && test.right().symbol() == null
                    && (mask & ~test.right().offset()) == 0
                    && fact.values().equals(Ranges.ZERO)) {
                return true;
            }
        }
        return false;
    }
}
