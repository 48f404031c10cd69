package io.scanfarm.coordinator.database;

import io.scanfarm.common.command.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Spells out the include folders that count from the system root or from {@code -iprefix}. */
final class IncludePrefixes {
    private IncludePrefixes() {}

    /** Where the command names no system root, such a folder stays, and the compiler is asked for it. */
    static List<Flag> resolve(List<Flag> flags) {
        if (flags.stream()
                .noneMatch(flag -> flag.isBelowSystemRoot() || flag.name().startsWith("-iwith"))) {
            return flags;
        }
        Optional<String> root = last(flags, "-isysroot").or(() -> last(flags, "--sysroot"));
        List<Flag> resolved = new ArrayList<>();
        for (Flag flag : flags) {
            String value = flag.valueOrEmpty();
            Optional<Flag> spelt = switch (flag.name()) {
                case "-iwithsysroot" -> root.map(folder -> new Flag("-isystem", folder + "/" + value));
                case "-iwithprefix" -> last(resolved, "-iprefix").map(prefix -> new Flag("-idirafter", prefix + value));
                case "-iwithprefixbefore" -> last(resolved, "-iprefix").map(prefix -> new Flag("-I", prefix + value));
                default ->
                    root.filter(unused -> flag.isBelowSystemRoot())
                            .map(folder ->
                                    new Flag(flag.name(), folder + "/" + value.replaceFirst("^(=|\\$SYSROOT)", "")));
            };
            resolved.add(spelt.orElse(flag));
        }
        return resolved;
    }

    private static Optional<String> last(List<Flag> flags, String name) {
        return flags.stream()
                .filter(flag -> flag.name().equals(name))
                .reduce((earlier, later) -> later)
                .map(Flag::valueOrEmpty);
    }
}
