package io.scanfarm.worker.flags;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.files.BuildPlace;
import io.scanfarm.worker.session.JobSession;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The parts of a unit's flags that every translation needs. */
public final class BuildFlags {
    private BuildFlags() {}

    /** The flags that choose the target and the dialect, which a tool may reject. */
    static List<Flag> negotiable(JobSession session) {
        List<Flag> flags = new ArrayList<>();
        flags.add(Flag.of("-std=" + session.toolchain().standard()));
        flags.addAll(session.toolchain().impliedFlags());
        flags.addAll(session.command().flags());
        // What "native" meant on the build machine is among the implied flags.
        flags.removeIf(flag -> flag.isPreprocessor()
                || flag.isWarning()
                || flag.name().endsWith("=native")
                || flag.name().equals("-target")
                || flag.name().startsWith("--target="));
        return flags;
    }

    /** Macros, include folders and forced includes: those that the compiler adds, and then the build's. */
    static List<Flag> preprocessor(JobSession session) {
        List<String> builtins = session.toolchain().builtinIncludes();
        return Stream.concat(session.toolchain().impliedFlags().stream(), session.command().flags().stream())
                .filter(flag -> flag.isPreprocessor()
                        && !flag.isBelowSystemRoot()
                        && !(flag.isIncludeFolder() && builtins.contains(flag.valueOrEmpty())))
                .toList();
    }

    /** Whether the build has the compiler's built-in headers: implicitly, or by name after {@code -nostdinc}. */
    static boolean usesBuiltinHeaders(JobSession session) {
        return !session.command().has("-nostdinc"::equals)
                || session.command().flags().stream()
                        .anyMatch(flag -> session.toolchain().builtinIncludes().contains(flag.valueOrEmpty()));
    }

    /** Makes {@code __FILE__} relative, so that no result depends on where the checkout or the build folder is. */
    static List<String> relativeFileMacro(JobSession session) {
        String root = session.root().path();
        List<String> build =
                BuildPlace.of(session.command().directory(), session.root()).folders();
        if (root.contains("=") || build.stream().anyMatch(folder -> folder.contains("="))) {
            // The flag cannot express such a path.
            session.bindToRoot();
            return List.of("-fmacro-prefix-map=/=/");
        }
        List<String> flags = new ArrayList<>(List.of("-fmacro-prefix-map=" + root + "/="));
        // GCC takes the last that fits, and Clang the longest.
        for (int up = build.size() - 1; up >= 0; up--) {
            flags.add("-fmacro-prefix-map=" + build.get(up) + "/=" + "../".repeat(up));
        }
        return flags;
    }

    static List<String> each(String option, List<String> values) {
        return values.stream().flatMap(value -> Stream.of(option, value)).toList();
    }

    /** The macros that the build defines or removes, in order. */
    public static List<Flag> macros(JobSession session) {
        return preprocessor(session).stream().filter(Flag::isMacro).toList();
    }
}
