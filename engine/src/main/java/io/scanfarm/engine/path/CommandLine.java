package io.scanfarm.engine.path;

import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.reason.Sources;
import io.scanfarm.engine.reason.Strings;
import io.scanfarm.engine.state.Source;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Origin;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A program's arguments can have any length. What they say is not held to be untrusted, since a user may tell their own program what to
 * run or print.
 */
final class CommandLine {
    private static final Operand OPTION_ARGUMENT = new Operand.Global("optarg");

    private CommandLine() {}

    /** For a pointer that is read from memory. A length that is known, or was tested, stays as it is. */
    static void noteRead(Scene scene, State path, Instruction.Load load, Value address, Value text) {
        if (load.address().equals(OPTION_ARGUMENT) || isArgumentVector(scene, address.root())) {
            Value length = Strings.lengthAt(path, text);
            if (length.origin() instanceof Origin.Content && Sources.of(path, length) == null) {
                Sources.set(
                        path,
                        length,
                        new Source(
                                Source.Kind.INPUT,
                                scene.note(load, () -> "An argument of the program can have any length")));
            }
        }
    }

    private static boolean isArgumentVector(Scene scene, @Nullable Symbol object) {
        return object != null
                && object.origin() instanceof Origin.Parameter parameter
                && parameter.index() == 1
                && scene.body().shown().equals("main");
    }
}
