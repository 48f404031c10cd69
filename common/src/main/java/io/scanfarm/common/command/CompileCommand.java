package io.scanfarm.common.command;

import io.scanfarm.common.files.SourceRoot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A compile command with everything removed that only concerns the build: launchers, response files, outputs.
 *
 * @param directory the working folder, absolute and free of links
 * @param file the source, absolute
 * @param compiler as the build named it
 */
public record CompileCommand(String directory, String file, String compiler, Language language, List<Flag> flags) {
    public CompileCommand {
        flags = List.copyOf(flags);
    }

    /** A path of this command as an absolute one. */
    public String resolve(String path) {
        return path.startsWith("/") ? path : directory + "/" + path;
    }

    public boolean has(Predicate<String> name) {
        return flags.stream().anyMatch(flag -> name.test(flag.name()));
    }

    /** The same command with every path and flag rewritten. */
    public CompileCommand withText(UnaryOperator<String> rewrite) {
        List<Flag> rewritten = flags.stream()
                .map(flag -> new Flag(
                        rewrite.apply(flag.name()), flag.value() == null ? null : rewrite.apply(flag.valueOrEmpty())))
                .toList();
        return new CompileCommand(
                rewrite.apply(directory), rewrite.apply(file), rewrite.apply(compiler), language, rewritten);
    }

    /** A command line that compiles the unit. */
    public List<String> words() {
        List<String> words = new ArrayList<>(List.of(compiler, "-x", language.compilerName()));
        words.addAll(Flag.words(flags));
        words.addAll(List.of("-c", file));
        return words;
    }

    /** What stands for the command of a job about the whole program. */
    public static CompileCommand ofProgram(SourceRoot root) {
        return new CompileCommand(root.path(), root.path(), "", Language.OTHER, List.of());
    }
}
