package io.scanfarm.common.command;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One compiler option with its value, which are kept or dropped together. Options that name a macro or an
 * include path always have their value apart ({@code -I}, {@code inc}); others are as the build spelt them.
 */
public record Flag(String name, @Nullable String value) {
    private static final Set<String> FOLDERS = Set.of("-I", "-isystem", "-iquote", "-idirafter");
    private static final Set<String> ROOTS = Set.of("--sysroot", "-isysroot");
    private static final Set<String> FILES = Set.of("-include", "-imacros");

    public static Flag of(String name) {
        return new Flag(name, null);
    }

    public List<String> words() {
        if (value == null) {
            return List.of(name);
        }
        if (name.equals("--sysroot")) {
            return List.of(name + "=" + value);
        }
        return name.equals("-I") || isMacro() ? List.of(name + value) : List.of(name, value);
    }

    public static List<String> words(Collection<Flag> flags) {
        return flags.stream().flatMap(flag -> flag.words().stream()).toList();
    }

    public String valueOrEmpty() {
        return value == null ? "" : value;
    }

    public boolean isMacro() {
        return name.equals("-D") || name.equals("-U");
    }

    public boolean isIncludeFolder() {
        return FOLDERS.contains(name);
    }

    /** Whether it names an include folder from the system root, as {@code -I=/usr/include/bus} does. */
    public boolean isBelowSystemRoot() {
        return isIncludeFolder() && value != null && (value.startsWith("=") || value.startsWith("$SYSROOT"));
    }

    public boolean isForcedInclude() {
        return FILES.contains(name);
    }

    public boolean isSystemRoot() {
        return ROOTS.contains(name);
    }

    public boolean namesPath() {
        return isIncludeFolder() || isForcedInclude() || isSystemRoot();
    }

    /** Whether it only steers the preprocessor, in a way that every compiler understands. */
    public boolean isPreprocessor() {
        return isMacro() || isIncludeFolder() || isForcedInclude();
    }

    public boolean isWarning() {
        return name.startsWith("-W") || name.equals("-w") || name.equals("-pedantic");
    }

    // A database has millions of these, and a record's own two methods are slow until they are optimised.
    @Override
    public boolean equals(Object other) {
        return other instanceof Flag flag && name.equals(flag.name) && Objects.equals(value, flag.value);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + Objects.hashCode(value);
    }

    @Override
    public String toString() {
        return String.join(" ", words());
    }
}
