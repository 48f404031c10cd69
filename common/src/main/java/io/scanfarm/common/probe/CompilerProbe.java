package io.scanfarm.common.probe;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Asks a compiler about itself. */
public final class CompilerProbe {
    private static final Pattern CHOOSES_TARGET =
            Pattern.compile("-m.*|--target=.*|--sysroot|--specs=.*|-std=.*|-nostdinc.*|-f(un)?signed-char|-fshort-.*");

    private final CompilerHost host;

    public CompilerProbe(CompilerHost host) {
        this.host = host;
    }

    /**
     * The toolchain that a command's language and flags select.
     *
     * @param program where the command's compiler is
     * @throws InputException if it fails, or is not a compiler that we know
     */
    public Toolchain ask(String program, CompileCommand question) {
        try {
            Toolchain toolchain = ask(program, question, question.flags());
            List<Flag> standard = question.flags().stream()
                    .filter(flag -> !flag.name().equals("-nostdinc"))
                    .toList();
            // After -nostdinc a build may still name the built-in folder, and must get the analyzer's in its place.
            return standard.size() == question.flags().size()
                    ? toolchain
                    : toolchain.withBuiltinIncludes(
                            ask(program, question, standard).builtinIncludes());
        } catch (IOException e) {
            throw new InputException(Errors.describe(e), e);
        }
    }

    private Toolchain ask(String program, CompileCommand question, List<Flag> given) throws IOException {
        List<Flag> flags = given;
        Processes.Output output = run(program, question, flags);
        if (output.exitCode() != 0) {
            // The database may come from another version of the compiler, with flags that this one lacks.
            flags = flags.stream()
                    .filter(flag -> CHOOSES_TARGET.matcher(flag.name()).matches())
                    .toList();
            output = run(program, question, flags);
        }
        if (output.exitCode() != 0) {
            String error = output.stderr()
                    .lines()
                    .filter(line -> line.contains("error"))
                    .findFirst()
                    .orElse("exit code " + output.exitCode());
            throw new InputException("`" + question.compiler() + "` fails when asked for its target: " + error.strip());
        }
        return ProbeOutput.parse(program, question.language(), flags, Path.of(question.directory()), output, host)
                .orElseThrow(() -> new InputException(
                        "`" + question.compiler() + "` does not answer like GCC or Clang, so its target is unknown"));
    }

    private Processes.Output run(String program, CompileCommand question, List<Flag> flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(Flag.words(flags));
        command.addAll(ProbeOutput.arguments(question.language()));
        return host.run(command, question.directory());
    }
}
