package io.scanfarm.common.command;

import io.scanfarm.common.Internal;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the sources that a source includes, as a unity build does. */
@Internal
public final class UnitySources {
    private static final Pattern INCLUDED_SOURCE =
            Pattern.compile("(?m)^[ \\t]*#[ \\t]*include[ \\t]*[\"<]([^\">\\n\\x00]+\\.(?:c|cc|cpp|cxx|C))[\">]");

    private UnitySources() {}

    /** Their names, as the text spells them. */
    public static Stream<String> includedBy(String text) {
        return INCLUDED_SOURCE.matcher(text).results().map(include -> include.group(1));
    }
}
