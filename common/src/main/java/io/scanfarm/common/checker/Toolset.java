package io.scanfarm.common.checker;

import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.files.Folders;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What an image has for building, beside its analyzers.
 *
 * @param compilers the paths of those on its PATH
 * @param cross whether it builds for another machine than the one that it runs on
 * @param cmake whether it has CMake, CTest and Ninja
 * @param toolchainFile for CMake; empty if it needs none
 * @param emulator the command that runs a program of the target; empty if there is none
 */
public record Toolset(
        List<String> compilers, boolean cross, boolean cmake, String toolchainFile, List<String> emulator) {
    /** Of a platform that is not an image. */
    public static final Toolset NONE = new Toolset(List.of(), false, false, "", List.of());

    private static final Pattern COMPILER =
            Pattern.compile("(.+-)?(gcc|g\\+\\+|cc|c\\+\\+|clang|clang\\+\\+)(-[\\d.]+)?");

    public static boolean isCompiler(String program) {
        return COMPILER.matcher(Folders.name(program)).matches();
    }

    /** Whether the programs that it builds can be run in it. */
    public boolean runsPrograms() {
        return !cross || !emulator.isEmpty();
    }

    /** The compiler that stands for one of a compile database: the same path, or else the same name in any version. */
    public Optional<String> compilerFor(String wanted) {
        String name = Folders.name(wanted);
        // In another folder, a plain "gcc" may well have been a cross compiler.
        boolean nameSaysAll = !wanted.contains("/")
                || !targetInName(wanted).isEmpty()
                || wanted.matches("(/usr(/local)?)?/bin/[^/]+|.*/ccache/[^/]+");
        return compilers.stream()
                .filter(path ->
                        path.equals(wanted) || (nameSaysAll && unversioned(path).equals(unversioned(name))))
                .min(Comparator.comparing((String path) -> !path.equals(wanted))
                        .thenComparing(path -> !Folders.name(path).equals(name)));
    }

    /** The triple that a compiler's name starts with; empty for a plain {@code gcc}. */
    public static String targetInName(String compiler) {
        String name = unversioned(compiler);
        String prefix = name.substring(0, Math.max(0, name.lastIndexOf('-')));
        return prefix.contains("-") || prefix.equals("avr") ? Toolchain.target(prefix) : "";
    }

    private static String unversioned(String compiler) {
        return Folders.name(compiler).replaceFirst("-[\\d.]+$", "");
    }
}
