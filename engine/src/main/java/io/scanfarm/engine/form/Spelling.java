package io.scanfarm.engine.form;

import io.scanfarm.common.Internal;
import java.util.BitSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a function's operands as C again: for messages, and to tell whether two places name the same thing. */
@Internal
public final class Spelling {
    /** Stands for what cannot be written, so two texts with it may differ in meaning. */
    private static final String UNKNOWN = "…";

    private static final int DEEPEST = 12;
    private static final int LONGEST_SHOWN = 32;

    private final Body body;
    /** Absent for a temporary that is set in several places. */
    private final @Nullable Instruction[] definitions;

    /** The temporaries that are the address of a load or a store, or of an object of which a part is named. */
    private final BitSet accessed = new BitSet();

    public Spelling(Body body) {
        this.body = body;
        this.definitions = new Instruction[body.temporaries()];
        BitSet seen = new BitSet();
        for (Block block : body.blocks()) {
            for (Instruction instruction : block.instructions()) {
                if ((instruction instanceof Instruction.Load
                                || instruction instanceof Instruction.Store
                                || instruction instanceof Instruction.Field)
                        && instruction.operands().get(0) instanceof Operand.Temporary address) {
                    accessed.set(address.index());
                }
                int result = instruction.result();
                if (result != Instruction.NO_RESULT) {
                    definitions[result] = seen.get(result) ? null : instruction;
                    seen.set(result);
                }
            }
        }
    }

    public static boolean isExact(String text) {
        return !text.contains(UNKNOWN);
    }

    /** Whether an element must exist, as opposed to one whose address only marks the end. */
    public boolean isAccessed(Instruction.Element element) {
        return accessed.get(element.result());
    }

    /** The one instruction that gives an operand its value. */
    public @Nullable Instruction definitionOf(Operand operand) {
        return operand instanceof Operand.Temporary temporary ? definitions[temporary.index()] : null;
    }

    /** The same, but before any conversions. */
    public @Nullable Instruction sourceOf(Operand operand) {
        Instruction definition = definitionOf(operand);
        for (int depth = 0; depth < DEEPEST && definition instanceof Instruction.Convert convert; depth++) {
            definition = definitionOf(convert.value());
        }
        return definition;
    }

    /** The comparison by which a block branches, if its author wrote the test and not a macro. */
    public Instruction.@Nullable Compute testOf(Block block) {
        return block.last() instanceof Instruction.Branch branch
                        && !branch.site().inMacro()
                        && definitionOf(branch.condition()) instanceof Instruction.Compute test
                        && test.operator().isComparison()
                ? test
                : null;
    }

    /** What it means that a branch's condition holds or fails, such as {@code 'p' is null}. */
    public String claim(Operand condition, boolean holds) {
        if (definitionOf(condition) instanceof Instruction.Compute test
                && test.operator().isComparison()) {
            Operator operator = holds ? test.operator() : test.operator().negated();
            if (test.right() instanceof Operand.Null && (operator == Operator.EQ || operator == Operator.NE)) {
                return "'" + value(test.left()) + (operator == Operator.EQ ? "' is null" : "' is not null");
            }
            return "'" + nested(test.left(), DEEPEST) + " " + operator.sign() + " " + nested(test.right(), DEEPEST)
                    + "'";
        }
        return "the condition is " + holds;
    }

    /** The pointer that a branch's condition compares with null, if it does. */
    public @Nullable Operand testedPointer(Operand condition) {
        if (definitionOf(condition) instanceof Instruction.Compute test
                && (test.operator() == Operator.EQ || test.operator() == Operator.NE)
                && test.type().isPointer()) {
            if (test.right() instanceof Operand.Null) {
                return test.left();
            }
            return test.left() instanceof Operand.Null ? test.right() : null;
        }
        return null;
    }

    /** Whether that side of a branch is the one on which a pointer is null. */
    public boolean claimsNull(Operand condition, boolean holds) {
        return definitionOf(condition) instanceof Instruction.Compute test
                && test.right() instanceof Operand.Null
                && test.operator() == (holds ? Operator.EQ : Operator.NE);
    }

    /** Such as {@code d->next}. */
    public String value(Operand operand) {
        return value(operand, DEEPEST);
    }

    /** The same for a message: an array has no ampersand, and a long call has no arguments. */
    public String shown(Operand operand) {
        String text = value(operand);
        if (text.length() > LONGEST_SHOWN && sourceOf(operand) instanceof Instruction.Call call) {
            return call.callee().shown() + "(" + UNKNOWN + ")";
        }
        if (text.startsWith("&&") && !baseOf(operand).equals(operand)) {
            return shown(baseOf(operand));
        }
        return text.startsWith("&") && isArray(operand) ? text.substring(1) : text;
    }

    /** The object at an address, such as {@code d->lock} for {@code &d->lock}. */
    public String object(Operand address) {
        return object(address, DEEPEST);
    }

    /** The pointer from which an address is calculated, such as {@code d} for {@code &d->table[i]}. */
    public Operand baseOf(Operand address) {
        Operand base = address;
        for (int depth = 0; depth < DEEPEST; depth++) {
            Instruction definition = definitionOf(base);
            if (!(definition instanceof Instruction.Field || definition instanceof Instruction.Element)) {
                break;
            }
            base = definition.operands().get(0);
        }
        return base;
    }

    /** Whether an address is that of a whole array or structure, which the source names without an ampersand or by its parts. */
    private boolean isArray(Operand address) {
        if (address instanceof Operand.Local local) {
            return body.variables().get(local.index()).type().kind() == Type.Kind.AGGREGATE;
        }
        return address instanceof Operand.Global
                || (definitionOf(address) instanceof Instruction.Field member && member.arrayBytes() > 0);
    }

    /** A call with its arguments. */
    public String call(Instruction.Call call) {
        return call(call, DEEPEST);
    }

    private String call(Instruction.Call call, int depth) {
        return call.arguments().stream()
                .map(argument -> value(argument.value(), depth / 2))
                .collect(Collectors.joining(", ", call.callee().shown() + "(", ")"));
    }

    private String value(Operand operand, int depth) {
        Instruction definition = definitionOf(operand);
        if (depth <= 0) {
            return UNKNOWN;
        } else if (operand instanceof Operand.Constant constant) {
            return Long.toString(constant.value());
        } else if (operand instanceof Operand.Null) {
            return "NULL";
        } else if (definition instanceof Instruction.Load load) {
            return object(load.address(), depth - 1);
        } else if (definition instanceof Instruction.Convert convert) {
            return value(convert.value(), depth - 1);
        } else if (definition instanceof Instruction.Call call) {
            return call(call, depth);
        } else if (definition instanceof Instruction.Compute compute) {
            return nested(compute.left(), depth / 2) + " " + compute.operator().sign() + " "
                    + nested(compute.right(), depth / 2);
        } else if (definition instanceof Instruction.Field field && field.name().isEmpty()) {
            return value(field.base(), depth - 1);
        } else if (operand instanceof Operand.Text) {
            return "\"" + UNKNOWN + "\"";
        }
        return isAddress(operand) ? "&" + object(operand, depth) : UNKNOWN;
    }

    private String nested(Operand operand, int depth) {
        String text = value(operand, depth);
        return text.contains(" ") && !text.endsWith(")") ? "(" + text + ")" : text;
    }

    private String object(Operand address, int depth) {
        Instruction definition = definitionOf(address);
        if (depth <= 0) {
            return UNKNOWN;
        } else if (address instanceof Operand.Local local) {
            String name = body.variables().get(local.index()).name();
            return name.isEmpty() ? UNKNOWN : name;
        } else if (address instanceof Operand.Global global) {
            return shownName(global.name());
        } else if (definition instanceof Instruction.Field field) {
            return member(field, depth - 1);
        } else if (definition instanceof Instruction.Element element) {
            String array = element.length() > 0 || isArray(element.base())
                    ? object(element.base(), depth - 1)
                    : nested(element.base(), depth - 1);
            return array + "[" + value(element.index(), depth / 2) + "]";
        }
        return "*" + nested(address, depth - 1);
    }

    /** A variable with internal linkage has an at sign and its scope after its name. */
    public static String shownName(String global) {
        int scope = global.indexOf('@');
        return scope < 0 ? global : global.substring(0, scope);
    }

    private String member(Instruction.Field field, int depth) {
        String whole = object(field.base(), depth);
        if (field.name().isEmpty()) {
            return whole;
        } else if (whole.equals("*this")) {
            return field.name();
        }
        return whole.startsWith("*") ? whole.substring(1) + "->" + field.name() : whole + "." + field.name();
    }

    private boolean isAddress(Operand operand) {
        Instruction definition = definitionOf(operand);
        return operand instanceof Operand.Local
                || operand instanceof Operand.Global
                || definition instanceof Instruction.Field
                || definition instanceof Instruction.Element;
    }
}
