package io.scanfarm.common.command;

import io.scanfarm.common.files.Folders;
import java.nio.file.Path;
import java.util.Set;

/** Programs that stand before a compiler, or pose as one, to cache or distribute its work. */
public final class CompilerLaunchers {
    private static final Set<String> NAMES = Set.of(
            "ccache",
            "sccache",
            "distcc",
            "distcc-pump",
            "pump",
            "icecc",
            "icerun",
            "buildcache",
            "gomacc",
            "rewrapper");

    private CompilerLaunchers() {}

    public static boolean isOne(String program) {
        return NAMES.contains(Folders.name(program));
    }

    /** Whether a program such as {@code /usr/lib/ccache/gcc} is really a launcher. */
    public static boolean isLinkToOne(Path program) {
        return isOne(Folders.canonical(program).toString()) || isOne(Folders.parent(program.toString()));
    }
}
