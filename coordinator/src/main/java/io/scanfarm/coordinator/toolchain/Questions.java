package io.scanfarm.coordinator.toolchain;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reduces compile commands to what can change a compiler's description of itself, so that few are left to ask. */
public final class Questions {
    private static final Pattern CANNOT_MATTER =
            Pattern.compile("-f(macro|file)-prefix-map=.*|-include-pch|-Xclang|-i(with)?prefix.*|--param=.*");

    private final Map<String, Boolean> matters = new HashMap<>();

    /** A command on an empty file. It runs in {@code /} unless a flag may name a file, or the compiler is the project's own script. */
    public CompileCommand of(CompileCommand command) {
        List<Flag> flags = new ArrayList<>();
        boolean needsDirectory = command.compiler().startsWith(command.directory() + "/");
        for (Flag flag : command.flags()) {
            if ((!flag.isPreprocessor() || flag.isBelowSystemRoot())
                    && !flag.isWarning()
                    && matters.computeIfAbsent(
                            flag.name(), name -> !CANNOT_MATTER.matcher(name).matches())) {
                flags.add(flag);
                needsDirectory |= flag.value() != null
                        || flag.name().contains("/")
                        || flag.name().startsWith("--specs")
                        || flag.name().startsWith("-B");
            }
        }
        return new CompileCommand(
                needsDirectory ? command.directory() : "/", "/dev/null", command.compiler(), command.language(), flags);
    }
}
