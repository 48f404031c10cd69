package io.scanfarm.engine.reason;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.form.Operator;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.number.Intervals;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.state.Fact;
import io.scanfarm.engine.state.Life;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;

/** Narrows what a path knows. Each method gives false if the path cannot happen, and the state is of no use then. */
@Internal
public final class Assumptions {
    private Assumptions() {}

    public static boolean assume(State state, Value value, Ranges allowed) {
        Ranges before = Bounds.of(state, value);
        Symbol symbol = value.symbol();
        if (symbol == null || before.isWithin(allowed) || !before.overlaps(allowed)) {
            return before.overlaps(allowed);
        } else if (value.offset() == 0) {
            return narrow(state, symbol, before, before.intersection(allowed));
        }
        // The address of a member says nothing certain about that of its object.
        return symbol.type().isPointer()
                || assume(
                        state,
                        Value.of(symbol),
                        before.intersection(allowed)
                                .plus(-value.offset(), symbol.type().bits()));
    }

    private static boolean narrow(State state, Symbol symbol, Ranges before, Ranges after) {
        Fact fact = state.about(symbol);
        state.learn(fact.withValues(after));
        if (isSurprising(state, fact, before, after)) {
            state.distrust();
        }
        if (after.isConstant() && !symbol.type().isPointer() && contradictsMask(state, symbol, after.lowest())) {
            return false;
        } else if (symbol.origin() instanceof Origin.Converted converted) {
            return converted.to().bits() < converted.from().bits()
                    || assume(
                            state,
                            converted.value(),
                            after.plus(0, converted.from().bits()));
        } else if (symbol.origin() instanceof Origin.Computed computed) {
            return computed.operator().isComparison()
                    ? compare(state, computed, !after.contains(0))
                    : narrowOperands(state, symbol, computed, after);
        }
        return true;
    }

    /** Whether an earlier test of some of its bits rules a value out. */
    private static boolean contradictsMask(State state, Symbol symbol, long value) {
        for (Fact fact : state.facts().values()) {
            if (fact.symbol().origin() instanceof Origin.Computed test
                    && test.operator() == Operator.AND
                    && test.left().equals(Value.of(symbol))
                    && test.right().symbol() == null
                    && !fact.values().contains(value & test.right().offset())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSurprising(State state, Fact fact, Ranges before, Ranges after) {
        // One function tests a status with "not 0", and another with "below 0". Both mean that it failed.
        boolean positiveFailure = fact.symbol().type().isSigned()
                && fact.symbol().origin() instanceof Origin.Made
                && before.contains(-1)
                && before.contains(Short.MAX_VALUE)
                && !before.contains(0)
                && after.lowest() > 0
                && !after.isConstant();
        Ranges expected = Expectations.of(state, fact.symbol());
        return positiveFailure || (before.overlaps(expected) && !after.overlaps(expected));
    }

    private static boolean narrowOperands(State state, Symbol symbol, Origin.Computed computed, Ranges result) {
        state.hingeOn(symbol.parameters());
        if (computed.operator() == Operator.MUL
                && result.equals(Ranges.ZERO)
                && computed.right().symbol() == null) {
            return assume(state, computed.left(), Ranges.ZERO);
        }
        if (computed.operator() == Operator.DIV
                && result.equals(Ranges.ZERO)
                && computed.right().symbol() == null
                && computed.right().offset() > 0) {
            long most = computed.right().offset() - 1;
            return assume(state, computed.left(), Ranges.between(computed.type().isSigned() ? -most : 0, most));
        }
        if (computed.operator() == Operator.REM && !result.contains(0)) {
            return assume(state, computed.left(), Ranges.NOT_ZERO);
        }
        boolean bothZero = computed.operator() == Operator.OR && result.equals(Ranges.ZERO);
        boolean neitherZero =
                (computed.operator() == Operator.AND || computed.operator() == Operator.MUL) && !result.contains(0);
        Ranges each = bothZero ? Ranges.ZERO : Ranges.NOT_ZERO;
        return !(bothZero || neitherZero)
                || (assume(state, computed.left(), each) && assume(state, computed.right(), each));
    }

    /** Of a status that is only known to be a failure, a test for -1 says that this is the one failure. */
    private static boolean isOtherFailure(State state, Value status, Value constant) {
        if (!constant.equals(Value.of(-1)) || status.offset() != 0 || !(status.origin() instanceof Origin.Made)) {
            return false;
        }
        Ranges values = Bounds.of(state, status);
        return values.contains(Short.MIN_VALUE) && values.contains(-1) && !values.contains(0);
    }

    private static boolean compare(State state, Origin.Computed comparison, boolean holds) {
        Relation relation = Relation.of(comparison);
        Type type = comparison.type();
        boolean positive = holds != relation.negated();
        Value left = relation.left();
        Value right = relation.right();
        Symbol remembered = relation.symbol(state.symbols(), type);
        state.learn(state.about(remembered).withValues(Ranges.of(positive ? 1 : 0)));
        Operator operator = positive ? relation.operator() : relation.operator().negated();
        if (operator == Operator.NE && (isOtherFailure(state, left, right) || isOtherFailure(state, right, left))) {
            state.distrust();
        } else if (left.symbol() != null && right.symbol() != null) {
            state.hingeOn(remembered.parameters());
            if (operator == Operator.EQ) {
                if (state.lifeOf(left) instanceof Life.Freed != state.lifeOf(right) instanceof Life.Freed) {
                    // Code frees a buffer unless it is the fixed one, and asks again later. A merge may have lost the
                    // first answer.
                    state.distrust();
                }
                // Whatever happens to the one now happens to the other.
                Ownership.giveUpIfOwned(state, left);
                Ownership.giveUpIfOwned(state, right);
            }
        }

        return assume(state, left, Intervals.satisfying(operator, Bounds.of(state, right), type))
                && assume(state, right, Intervals.satisfying(operator.mirrored(), Bounds.of(state, left), type));
    }
}
