package io.scanfarm.engine.check;

import io.scanfarm.engine.finding.Check;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.form.Operator;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.number.Intervals;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.path.Observer;
import io.scanfarm.engine.path.Scene;
import io.scanfarm.engine.reason.Bounds;
import io.scanfarm.engine.reason.Limits;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reports a calculation that goes wrong in its own type, although its result is then given a wider one. */
final class Widenings implements Observer {
    /** With 32 bits, a lower factor is mostly an element's size, and the count is then far from its type's limit. */
    private static final long LOWEST_FACTOR = 65;

    private final Scene scene;
    private final Reports reports;
    private final Set<Instruction> overflowing = new HashSet<>();
    private final Set<Instruction> reachingSign = new HashSet<>();

    Widenings(Scene scene, Reports reports) {
        this.scene = scene;
        this.reports = reports;
    }

    @Override
    public void calculates(State path, Instruction at, List<Value> operands) {
        if (at instanceof Instruction.Compute compute
                && compute.type().isNumber()
                && compute.type().bits() <= Integer.SIZE
                && (compute.operator() == Operator.MUL || compute.operator() == Operator.SHL)) {
            note(path, compute, operands.get(0), operands.get(1));
        } else if (at instanceof Instruction.Convert convert
                && convert.to().isNumber()
                && convert.to().bits() > convert.from().bits()
                && scene.spelling().definitionOf(convert.value()) instanceof Instruction.Compute compute) {
            check(convert, compute);
        }
    }

    private void note(State path, Instruction.Compute compute, Value left, Value right) {
        Type type = compute.type();
        Ranges lefts = Intervals.asNumbers(Bounds.of(path, left), type);
        Ranges rights = Intervals.asNumbers(Bounds.of(path, right), type);
        double all = Math.pow(2, type.bits());
        if (compute.operator() == Operator.MUL) {
            boolean isSmall =
                    type.bits() == Integer.SIZE && (isSmallFactor(lefts, rights) || isSmallFactor(rights, lefts));
            if (!isSmall && (double) lefts.highest() * rights.highest() >= (type.isSigned() ? all / 2 : all)) {
                overflowing.add(compute);
            }
            return;
        }
        Limits.Peak shift = Limits.highest(path, right);
        // A shorter shift multiplies a count, which is then far from its type's limit.
        double highest =
                shift == null || shift.value() < Byte.SIZE ? 0 : lefts.highest() * Math.pow(2, (double) shift.value());
        if (highest >= all) {
            overflowing.add(compute);
        } else if (highest >= all / 2
                && highest < all
                && type.isSigned()
                && lefts.lowest() >= 0
                && !lefts.isConstant()) {
            reachingSign.add(compute);
        }
    }

    /** A count of 16 bits times a size that nothing is known of is no evidence either. */
    private static boolean isSmallFactor(Ranges factor, Ranges other) {
        return factor.highest() < LOWEST_FACTOR
                || (!factor.isConstant() && !other.isConstant() && factor.highest() <= Character.MAX_VALUE);
    }

    private void check(Instruction.Convert convert, Instruction.Compute compute) {
        String widths = convert.from().bits() + " bits, and only then widened to "
                + convert.to().bits();
        if (overflowing.contains(compute)
                && !compute.site().inMacro()
                && (convert.wide() || convert.to().bits() > scene.body().pointerBits())) {
            reports.add(
                    Check.OVERFLOW_BEFORE_WIDENING,
                    compute,
                    "'" + scene.spelling().value(convert.value()) + "' can overflow: it is worked out in " + widths);
        } else if (convert.from().isSigned()
                && !convert.to().isSigned()
                && canBeNegative(compute, 0)
                && !isMasked(convert)) {
            reports.add(
                    Check.SIGN_EXTENSION,
                    compute,
                    "A shift can set the sign bit, which spreads when "
                            + convert.from().bits() + " bits are widened to "
                            + convert.to().bits());
        }
    }

    private boolean canBeNegative(@Nullable Instruction part, int depth) {
        return part instanceof Instruction.Compute compute
                && (reachingSign.contains(compute)
                        || (depth < Byte.SIZE
                                && (compute.operator() == Operator.OR || compute.operator() == Operator.ADD)
                                && compute.operands().stream()
                                        .anyMatch(operand ->
                                                canBeNegative(scene.spelling().definitionOf(operand), depth + 1))));
    }

    private boolean isMasked(Instruction.Convert convert) {
        Operand result = new Operand.Temporary(convert.result());
        return scene.body()
                .instructions()
                .anyMatch(each -> each instanceof Instruction.Compute mask
                        && mask.operator() == Operator.AND
                        && mask.operands().contains(result));
    }
}
