package io.scanfarm.worker.flags;

import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What makes Clang see a target as the build's compiler does, beyond the triple. */
final class TargetConventions {
    /** Here Clang defines what GCC defines, and more macros would promise features that it lacks. */
    private static final Pattern WELL_KNOWN =
            Pattern.compile("(x86_64|i.86|aarch64|arm|thumb|riscv|powerpc|ppc|mips|s390|loongarch|wasm|sparc).*");

    /** Macros that describe the compiler, and not the target. */
    private static final Pattern ABOUT_COMPILER = Pattern.compile(
            "__(FLT|DEC|BFLT|DBL|LDBL|cpp_|GCC_|GNUC|GXX_|STDC|SIZEOF_(FLOAT\\d|INT128)|GLIBCXX|BITINT|[A-Z]*(FRACT|ACCUM)_|has_|clang).*");

    private TargetConventions() {}

    static List<String> flags(Toolchain toolchain) {
        List<String> flags =
                new ArrayList<>(List.of(toolchain.hasUnsignedChar() ? "-funsigned-char" : "-fsigned-char"));
        if (toolchain.hasShortEnums()) {
            flags.add("-fshort-enums");
        }
        if (toolchain.sizeOf("WCHAR_T") == 2 && toolchain.sizeOf("INT") > 2) {
            flags.add("-fshort-wchar");
        }
        return flags;
    }

    static boolean needsMacros(Toolchain toolchain) {
        return toolchain.family() == Toolchain.Family.GCC
                && !WELL_KNOWN.matcher(toolchain.triple()).matches();
    }

    /** A header that adds those of the compiler's target macros that Clang lacks. */
    static String macroHeader(Toolchain toolchain) {
        StringBuilder header = new StringBuilder();
        toolchain.macros().forEach((name, value) -> {
            if (!name.contains("(") && !ABOUT_COMPILER.matcher(name).matches()) {
                header.append(MacroLines.defineIfAbsent(name, value));
            }
        });
        return header + TargetTypes.builtins(toolchain);
    }

    /** A source that compiles only where some types, as the macros spell them, have the target's sizes. */
    static String sizeCheck(Toolchain toolchain, List<String> types) {
        return types.stream()
                .filter(type -> toolchain.sizeOf(type) > 0)
                .map(type ->
                        "#if __SIZEOF_" + type + "__ != " + toolchain.sizeOf(type) + "\n#error wrong size\n#endif\n")
                .collect(Collectors.joining());
    }

    /**
     * Makes Clang claim the build's GCC version in place of 4.2.1. The C library then expects that GCC's extra
     * floating types and its {@code malloc} attribute with arguments, so those are defined away.
     */
    static List<String> posingAsGcc(Toolchain toolchain) {
        List<String> flags = new ArrayList<>(List.of(
                "-fgnuc-version=" + toolchain.majorVersion() + "."
                        + toolchain.macros().getOrDefault("__GNUC_MINOR__", "0"),
                "-D__malloc__(...)=__malloc__"));
        if (toolchain.language() == Language.C || toolchain.majorVersion() >= 13) {
            flags.addAll(
                    List.of("-D_Float32=float", "-D_Float32x=double", "-D_Float64=double", "-D_Float64x=long double"));
        }
        return flags;
    }
}
