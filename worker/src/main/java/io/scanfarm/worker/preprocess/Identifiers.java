package io.scanfarm.worker.preprocess;

import io.scanfarm.common.Internal;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the names in a piece of C. */
@Internal
public final class Identifiers {
    private static final Pattern NAME = Pattern.compile("\\b[A-Za-z_]\\w*+");

    private Identifiers() {}

    public static Stream<String> in(String code) {
        return NAME.matcher(code).results().map(MatchResult::group);
    }
}
