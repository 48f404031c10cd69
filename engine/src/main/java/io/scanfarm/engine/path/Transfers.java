package io.scanfarm.engine.path;

import io.scanfarm.engine.flow.Slots;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.form.Type;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.reason.Memory;
import io.scanfarm.engine.reason.Ownership;
import io.scanfarm.engine.reason.Sources;
import io.scanfarm.engine.reason.Strings;
import io.scanfarm.engine.state.Note;
import io.scanfarm.engine.state.Source;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;
import java.util.List;
import java.util.function.Supplier;

/** Runs the instructions that read and write variables and memory. */
final class Transfers {
    private final Scene scene;
    private final Operands operands;
    private final Accesses accesses;
    private final Extents extents;

    Transfers(Scene scene, Operands operands, Accesses accesses, Extents extents) {
        this.scene = scene;
        this.operands = operands;
        this.accesses = accesses;
        this.extents = extents;
    }

    /** Gives a parameter its argument. */
    void receive(State path, int index) {
        Operand address = new Operand.Local(index);
        Type type = scene.body().variables().get(index).type();
        boolean isStructure = type.kind() == Type.Kind.AGGREGATE;
        Value argument = Value.of(
                scene.symbols().parameter(index, isStructure ? scene.symbols().pointer() : type));
        if (!isStructure) {
            write(path, address, type, argument);
        } else if (!scene.slots().isCallersCopy(address)) {
            // The function changes its copy, so the engine does not connect that with the caller's object.
            Ownership.giveUpContents(path, argument);
            Memory.change(path, operands.addressOf(path, address));
        }
    }

    void declare(State path, Instruction.Declare declare) {
        int slot = scene.slots().setBy(declare);
        if (slot == Slots.NONE) {
            Memory.declare(path, scene.symbols().addressOf(new Operand.Local(declare.variable())));
        } else if (scene.slots().mayBeReadUnset(declare)) {
            Symbol unset =
                    scene.symbols().made(0, scene.body().variables().get(slot).type());
            Note note = Reads.declarationOf(scene, declare, scene.symbols().moment());
            path.setSlot(slot, Reads.garbage(path, unset, note, null));
        }
    }

    /** Gives false if the path ends here. */
    boolean load(State path, Instruction.Load load) {
        int slot = scene.slots().at(load.address());
        Value value = slot == Slots.NONE ? null : path.slots().get(slot);
        if (slot == Slots.NONE) {
            Value address = operands.addressOf(path, load.address());
            if (!dereference(path, load, load.address(), address, load.type(), false)) {
                return false;
            }
            // A volatile pointer is mostly one that a list's macros read once, and it must stay the same object.
            value = load.isVolatile() && !load.type().isPointer()
                    ? readVolatile(path, load, address)
                    : Reads.load(scene, path, address, load.type(), load);
            if (load.type().isPointer() && path.suspicionOf(value) == null) {
                CommandLine.noteRead(scene, path, load, address, value);
            }
        }
        String variable = load.integerVariable();
        Long constant = variable == null ? null : scene.callees().constantOf(variable);
        Symbol content = value == null ? null : value.symbol();
        if (constant != null && content != null) {
            // Only code outside the program, or a debugger, can give it another value.
            path.learn(path.about(content)
                    .expecting(
                            List.of(Value.of(Ranges.wrap(constant, load.type().bits())))));
        }
        operands.set(
                path, load.result(), value == null ? Value.of(scene.symbols().made(0, load.type())) : value);
        return true;
    }

    /** A variable that is shared with a handler holds what the program has put there. Any other address is a register's. */
    private Value readVolatile(State path, Instruction.Load load, Value address) {
        Value value = Value.of(scene.symbols().made(0, load.type()));
        Instruction named = scene.spelling().definitionOf(load.address());
        boolean isVariable = address.root() != null
                && (named instanceof Instruction.Field
                        || named instanceof Instruction.Element
                        || !(load.address() instanceof Operand.Temporary));
        if (!isVariable) {
            Sources.set(
                    path,
                    value,
                    new Source(Source.Kind.REGISTER, scene.note(load, () -> "A value is read from a register")));
        }
        return value;
    }

    /** Gives false if the path ends here. */
    boolean store(State path, Instruction.Store store) {
        Value value = operands.passedOn(
                path,
                store,
                store.value(),
                store.type(),
                () -> "'" + scene.spelling().object(store.address()) + "' is set to null");
        if (store.address() instanceof Operand.Unknown) {
            Ownership.giveUp(path, value);
            return true;
        }
        Value address = operands.addressOf(path, store.address());
        if (!dereference(path, store, store.address(), address, store.type(), true)) {
            return false;
        } else if (store.type().kind() != Type.Kind.AGGREGATE) {
            // `int x = x;` is how authors tell a compiler that they know better.
            boolean isOwnValue = store.address() instanceof Operand.Local
                    && scene.spelling().definitionOf(store.value()) instanceof Instruction.Load load
                    && load.address().equals(store.address());
            write(
                    path,
                    store.address(),
                    store.type(),
                    isOwnValue && path.suspicionOf(value) != null
                            ? Value.of(scene.symbols().made(0, store.type()))
                            : value);
            return true;
        }
        Ownership.giveUpContents(path, value);
        Memory.overwrite(path, address, store.type().bits() / Byte.SIZE);
        if (store.value() instanceof Operand.Text text
                && text.bytes() > 0
                && text.bytes() <= store.type().bits() / Byte.SIZE) {
            Strings.setLength(path, address, Value.of(text.bytes() - 1));
        }
        return !(store.value() instanceof Operand.Temporary)
                || dereference(path, store, store.value(), value, store.type(), false);
    }

    private void write(State path, Operand address, Type type, Value value) {
        int slot = scene.slots().at(address);
        if (slot == Slots.NONE) {
            Memory.store(path, operands.addressOf(path, address), type, value);
        } else {
            path.setSlot(slot, value);
        }
    }

    private boolean dereference(State path, Instruction at, Operand operand, Value address, Type type, boolean writes) {
        if (scene.slots().at(operand) != Slots.NONE) {
            return true;
        }
        Supplier<String> name = () -> scene.spelling().shown(scene.spelling().baseOf(operand));
        Access access =
                new Access(address, name, scene.note(at, () -> "'" + name.get() + "' is dereferenced"), null, true);
        if (!accesses.dereference(path, access)) {
            return false;
        }
        extents.touch(path, access, Value.of((type.shift() + type.bits() + Byte.SIZE - 1L) / Byte.SIZE), writes, null);
        return true;
    }
}
