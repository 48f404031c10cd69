package io.scanfarm.worker.flags;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.Toolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The flags that may get Clang past an error in code that the build's GCC compiles. */
@Internal
public final class Workarounds {
    /** Ends the name of a function that had to be renamed. No user is meant to see it. */
    private static final String RENAMED = "__scanfarm";

    private static final Pattern ERROR_DIRECTIVE = Pattern.compile("error: [^\n]*\n[^\n]*#\\s*error");

    /** Clang's built-in functions are reserved, while GCC has other ones and lets code define them. */
    private static final Pattern BUILTIN_CLASH = Pattern.compile(
            "error: (?:(?:definition of|cannot redeclare) builtin function '(\\w+)'"
                    + "|(?:conflicting types for|static declaration of|redefinition of|functions that differ only in) '(_\\w+)')");

    private Workarounds() {}

    /**
     * What to add for the next try, the least intrusive first; nothing if all that could help is there already.
     *
     * @param output of the try that failed
     */
    static List<String> next(String output, Toolchain toolchain, List<String> present) {
        List<String> specific = new ArrayList<>();
        BUILTIN_CLASH
                .matcher(output)
                .results()
                .map(clash -> requireNonNullElse(clash.group(1), clash.group(2)))
                .filter(name -> !name.endsWith(RENAMED))
                .distinct()
                .forEach(name -> specific.add("-D" + name + "=" + name + RENAMED));
        if (output.contains("in naked function")) {
            // Clang allows nothing but assembler in them. Any attribute without an effect can take its place.
            specific.addAll(List.of("-Dnaked=__used__", "-D__naked__=__used__"));
        }
        if (output.contains("unknown type name '_Float128'")) {
            // Some versions of glibc expect it of a compiler that claims to be GCC, and others define it for Clang.
            specific.add("-D_Float128=long double");
        }
        if (output.contains("-ffixed-point")) {
            specific.add("-ffixed-point");
        }
        if (ERROR_DIRECTIVE.matcher(output).find()) {
            specific.addAll(TargetConventions.posingAsGcc(toolchain));
        }
        specific.removeAll(present);
        if (!specific.isEmpty() || output.contains("file not found") || !output.contains("error: ")) {
            return specific;
        }
        // The code may have a branch for Clang that nobody compiles.
        return asGcc(toolchain).stream().filter(flag -> !present.contains(flag)).toList();
    }

    /** Makes the preprocessor take the branches that the build's GCC takes. */
    public static List<String> asGcc(Toolchain toolchain) {
        return Stream.concat(TargetConventions.posingAsGcc(toolchain).stream(), Stream.of("-U__clang__"))
                .toList();
    }

    /** A tool's output with the names that the source has. */
    public static String restoreNames(String output) {
        return output.replace(RENAMED, "");
    }
}
