package io.scanfarm.engine.form;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads a function's body.
 *
 * <pre>
 * named "get" i32 64 2 1        its name in the source, result, pointer width, and numbers of temporaries and blocks
 * parameter "d" p64             or variable. Types are i, u, p, f, a and v, with their bits
 * conditional 3                 a line near which another configuration has other code
 * asserted 2 "d"                a name in the assertion on that line, which may be off
 * block
 * 1:10 load %0 p64 &amp;0           line from the function's first, column, "m" if in a macro; then an {@link Instruction}
 * 1:13 load %1 i32 %0
 * 1:3 return %1
 * </pre>
 *
 * Operands are {@code %temporary}, {@code #constant}, {@code null}, {@code &local}, {@code @"global"}, {@code ^"function"},
 * {@code $bytes} of a string, and {@code ?}. The size of a global, or of a member that is an array, follows its name after a colon.
 */
final class BodyReader {
    private static final int MOST_ITEMS = 1 << 22;
    private static final long LARGEST_OBJECT = 1L << 40;
    private static final Operator[] OPERATORS = Operator.values();
    private static final Operand UNKNOWN = new Operand.Unknown();

    private final Tokens tokens;
    private final List<Body.Variable> variables = new ArrayList<>();
    private final Map<String, Long> globalSizes = new HashMap<>();
    private int temporaries;
    private int blockCount;

    BodyReader(Tokens tokens) {
        this.tokens = tokens;
    }

    Body read() {
        if (!tokens.skip("named")) {
            throw tokens.damaged("a function without a name");
        }
        String shown = tokens.string();
        Type returns = type();
        int pointerBits = Math.max(Byte.SIZE, tokens.below(Long.SIZE + 1));
        temporaries = tokens.below(MOST_ITEMS);
        blockCount = tokens.below(MOST_ITEMS);
        tokens.endLine();
        readVariables("parameter");
        int parameters = variables.size();
        readVariables("variable");
        List<Integer> conditionalLines = new ArrayList<>();
        while (tokens.skip("conditional")) {
            conditionalLines.add(tokens.below(Tokens.LONGEST_FILE));
            tokens.endLine();
        }
        List<Body.Asserted> asserted = new ArrayList<>();
        while (tokens.skip("asserted")) {
            asserted.add(new Body.Asserted(tokens.below(Tokens.LONGEST_FILE), tokens.string()));
            tokens.endLine();
        }
        List<Block> blocks = new ArrayList<>();
        while (tokens.skip("block")) {
            tokens.endLine();
            blocks.add(block());
        }
        if (blocks.isEmpty() || blocks.size() != blockCount || !tokens.skip("end")) {
            throw tokens.damaged("a wrong number of blocks");
        }
        return new Body(
                shown,
                returns,
                pointerBits,
                parameters,
                variables,
                temporaries,
                blocks,
                globalSizes,
                conditionalLines,
                asserted);
    }

    private void readVariables(String word) {
        while (tokens.skip(word)) {
            variables.add(new Body.Variable(tokens.string(), type()));
            tokens.endLine();
        }
    }

    private Block block() {
        List<Instruction> instructions = new ArrayList<>();
        boolean afterCall = false;
        while (true) {
            Instruction next = instruction(site());
            tokens.endLine();
            instructions.add(next);
            if (next instanceof Instruction.Jump
                    || next instanceof Instruction.Branch
                    || next instanceof Instruction.Return
                    || next instanceof Instruction.Stop) {
                return new Block(instructions);
            } else if (afterCall) {
                throw tokens.damaged("a call in the middle of a block");
            }
            afterCall = next instanceof Instruction.Call;
        }
    }

    private Site site() {
        int line = tokens.below(Tokens.LONGEST_FILE);
        tokens.skip(':');
        return new Site(line, tokens.below(Integer.MAX_VALUE), tokens.skip('m'));
    }

    private Instruction instruction(Site site) {
        return switch (tokens.word()) {
            case "convert" -> new Instruction.Convert(result(), type(), type(), operand(), tokens.skip("wide"), site);
            case "compute" ->
                new Instruction.Compute(result(), type(), tokens.oneOf(OPERATORS), operand(), operand(), site);
            case "field" ->
                new Instruction.Field(
                        result(),
                        operand(),
                        size(),
                        tokens.string(),
                        tokens.skip(':') ? size() : 0,
                        tokens.below(Integer.MAX_VALUE),
                        site);
            case "element" -> new Instruction.Element(result(), operand(), operand(), size(), size(), site);
            case "load" ->
                new Instruction.Load(result(), type(), operand(), tokens.skip("volatile"), tokens.skip("atomic"), site);
            case "store" ->
                new Instruction.Store(
                        type(), operand(), operand(), tokens.skip("volatile"), tokens.skip("atomic"), site);
            case "declare" -> new Instruction.Declare(tokens.below(variables.size()), site);
            case "call" ->
                new Instruction.Call(
                        result(),
                        type(),
                        tokens.oneOf(Instruction.Call.Fate.values()),
                        callee(),
                        operand(),
                        arguments(),
                        site);
            case "jump" -> new Instruction.Jump(tokens.below(blockCount), site);
            case "branch" ->
                new Instruction.Branch(operand(), tokens.below(blockCount), tokens.below(blockCount), site);
            case "return" -> new Instruction.Return(operand(), site);
            case "stop" -> new Instruction.Stop(site);
            default -> throw tokens.damaged("an unknown instruction");
        };
    }

    private Callee callee() {
        Callee.Kind kind = tokens.oneOf(Callee.Kind.values());
        String key = tokens.string();
        String second = tokens.string();
        String shown = tokens.string();
        return new Callee(kind, key, second, shown.isEmpty() ? key : shown, traits(Callee.Trait.class));
    }

    private List<Argument> arguments() {
        List<Argument> arguments = new ArrayList<>();
        while (tokens.peek() != '\n') {
            arguments.add(new Argument(type(), operand(), traits(Argument.Trait.class)));
        }
        return arguments;
    }

    /** Each is a word with a plus before it. */
    private <E extends Enum<E>> Set<E> traits(Class<E> kind) {
        if (tokens.peek() != '+') {
            return Set.of();
        }
        Set<E> traits = EnumSet.noneOf(kind);
        while (tokens.peek() == '+') {
            tokens.next();
            traits.add(tokens.oneOf(kind.getEnumConstants()));
        }
        return traits;
    }

    private long size() {
        return Math.max(-LARGEST_OBJECT, Math.min(LARGEST_OBJECT, tokens.number()));
    }

    private int result() {
        if (tokens.next() != '%') {
            throw tokens.damaged("no temporary for a result");
        }
        return tokens.below(temporaries);
    }

    private Type type() {
        Type.Kind kind = switch (tokens.next()) {
            case 'i' -> Type.Kind.SIGNED;
            case 'u' -> Type.Kind.UNSIGNED;
            case 'p' -> Type.Kind.POINTER;
            case 'f' -> Type.Kind.FLOAT;
            case 'a' -> Type.Kind.AGGREGATE;
            case 'v' -> Type.Kind.VOID;
            default -> throw tokens.damaged("an unknown type");
        };
        return new Type(kind, tokens.below(Integer.MAX_VALUE), tokens.skip('.') ? tokens.below(Byte.SIZE) : 0);
    }

    private Operand operand() {
        if (tokens.skip("null")) {
            return new Operand.Null();
        }
        return switch (tokens.next()) {
            case '%' -> new Operand.Temporary(tokens.below(temporaries));
            case '#' -> new Operand.Constant(tokens.number());
            case '&' -> new Operand.Local(tokens.below(variables.size()));
            case '@' -> global();
            case '^' -> new Operand.Code(tokens.string());
            case '$' -> new Operand.Text(size());
            case '?' -> UNKNOWN;
            default -> throw tokens.damaged("an unknown operand");
        };
    }

    private Operand global() {
        String name = tokens.string();
        if (tokens.skip(':')) {
            globalSizes.put(name, size());
        }
        return new Operand.Global(name);
    }
}
