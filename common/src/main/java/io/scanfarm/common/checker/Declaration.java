package io.scanfarm.common.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.json.Json;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An analyzer that a few lines of settings describe.
 *
 * @param image the name of the image that has the program
 * @param command with the placeholders that docs/tools.md lists
 * @param files patterns of the files that it analyses, by group; a tool without groups has the one called ""
 * @param reads patterns of other files that it needs, such as its settings
 * @param built whether its files are made by the build, so that git ignores them
 * @param success the exit codes with which it has seen all that it was given
 */
public record Declaration(
        String name,
        String image,
        List<String> command,
        SortedMap<String, List<String>> files,
        List<String> reads,
        boolean built,
        Scope scope,
        List<Integer> success,
        Output output) {
    /** Under these names, a scan's {@link AnalyzerSettings#files} list what the patterns matched. */
    public static final String READS = "reads";

    private static final String GROUP = "files:";
    private static final String OPTION = "declaration";

    /** What one job is given. */
    public enum Scope {
        FILE,
        PROJECT
    }

    /** How findings are written. */
    public enum Format {
        SARIF,
        CHECKSTYLE,
        COMPILER,
        REGEX,
        CODECLIMATE,
        CPD
    }

    /** Where findings are written. */
    public enum Channel {
        STDOUT,
        STDERR,
        BOTH,
        FILE
    }

    /**
     * How to read a tool's findings.
     *
     * @param pattern for {@link Format#REGEX}
     * @param failsOn a regular expression for what the tool prints when it did not see everything; empty for none
     * @param tolerates a regular expression for failures in a SARIF log that leave its results usable; empty for none
     * @param firstColumn the number that it gives a line's first column
     * @param severities by rule or by level, in lower case
     */
    public record Output(
            Channel channel,
            Format format,
            String pattern,
            String failsOn,
            String tolerates,
            int firstColumn,
            SortedMap<String, Severity> severities) {}

    /**
     * The declaration in a scan of the first format; nothing for a built-in analyzer.
     *
     * @deprecated it is a field of {@code JobSpec.RunTool}
     */
    @Deprecated
    public static Optional<Declaration> in(AnalyzerSettings settings) {
        try {
            return Optional.ofNullable(settings.options().get(OPTION))
                    .map(json -> Json.read(json.getBytes(UTF_8), Declaration.class));
        } catch (UncheckedIOException e) {
            throw new InputException("a tool's declaration cannot be read; use the same release on client and farm", e);
        }
    }

    /**
     * Adds it as a scan of the first format holds it.
     *
     * @deprecated it is a field of {@code JobSpec.RunTool}
     */
    @Deprecated
    public void addTo(AnalyzerSettings settings) {
        settings.options().put(OPTION, new String(Json.write(this), UTF_8));
    }

    /** Where {@link AnalyzerSettings#files} lists a group's files, for a tool with one job for the project. */
    public static String filesOf(String group) {
        return GROUP + group;
    }

    /** The same tool, started from a known place. */
    public Declaration withProgram(String path) {
        List<String> words =
                Stream.concat(Stream.of(path), command.stream().skip(1)).toList();
        return new Declaration(name, image, words, files, reads, built, scope, success, output);
    }

    /** It cannot be asked for its version or its checkers. */
    public AnalyzerInfo info() {
        return AnalyzerInfo.ofForeignTool(name, "", command.get(0));
    }

    /**
     * What its units have in place of a compiler in a scan of the first format.
     *
     * @deprecated its units have a {@code JobSpec.RunTool}
     */
    @Deprecated
    public Toolchain toolchain() {
        return new Toolchain(
                name,
                Toolchain.Family.GCC,
                0,
                "",
                Language.OTHER,
                "",
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                new TreeMap<>(),
                null);
    }

    /** The command of one of its units: a file, or the source root for the whole project. */
    public CompileCommand unit(SourceRoot root, String file, String group) {
        return new CompileCommand(root.path(), file, name, Language.OTHER, List.of(Flag.of(group)));
    }

    public static String groupOf(CompileCommand unit) {
        return unit.flags().stream().map(Flag::name).findFirst().orElse("");
    }
}
