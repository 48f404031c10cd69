package io.scanfarm.worker.flags;

import io.scanfarm.common.Internal;

/** Writes the lines of a header that sets macros. A name may have its parameters, as in {@code MAX(a,b)}. */
@Internal
public final class MacroLines {
    private MacroLines() {}

    public static String withoutParameters(String name) {
        return name.split("\\(", 2)[0];
    }

    public static String redefine(String name, String value) {
        return "#undef " + withoutParameters(name) + "\n#define " + name + " " + value + "\n";
    }

    public static String defineIfAbsent(String name, String value) {
        return "#ifndef " + withoutParameters(name) + "\n#define " + name + " " + value + "\n#endif\n";
    }
}
