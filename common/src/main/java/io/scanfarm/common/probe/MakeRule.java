package io.scanfarm.common.probe;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** How a compiler is asked which files a unit reads, and how it answers. */
@Internal
public final class MakeRule {
    private static final String TARGET = "unit";
    private static final Pattern WORD = Pattern.compile("(?:\\\\[ #]|\\S)++");

    private MakeRule() {}

    public static List<String> commandFor(CompileCommand unit, String compiler) {
        List<String> words =
                new ArrayList<>(List.of(compiler, "-x", unit.language().compilerName()));
        words.addAll(Flag.words(unit.flags()));
        words.addAll(List.of("-w", "-M", "-MT", TARGET, unit.file()));
        return words;
    }

    /** The files in the answer, as absolute paths. Make's syntax cannot spell every name, so each must be there. */
    public static Optional<List<String>> filesIn(String answer, CompileCommand unit, Predicate<String> exists) {
        return Optional.of(prerequisites(answer).stream().map(unit::resolve).toList())
                .filter(files -> answer.startsWith(TARGET + ":")
                        && !files.isEmpty()
                        && files.stream().allMatch(exists));
    }

    private static List<String> prerequisites(String rule) {
        return WORD.matcher(rule.substring(rule.indexOf(':') + 1).replace("\\\n", " "))
                .results()
                .map(word ->
                        word.group().replace("\\ ", " ").replace("\\#", "#").replace("$$", "$"))
                .toList();
    }
}
