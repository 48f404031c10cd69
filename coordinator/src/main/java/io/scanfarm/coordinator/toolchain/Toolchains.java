package io.scanfarm.coordinator.toolchain;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Asks each compiler of a scan about itself, once for each language and set of target flags. */
public final class Toolchains {
    private static final Duration LIMIT = Duration.ofMinutes(1);
    private static final Pattern CHOOSES_TARGET =
            Pattern.compile("-m.*|--target=.*|--sysroot|--specs=.*|-std=.*|-nostdinc.*|-f(un)?signed-char|-fshort-.*");
    private static final Pattern CANNOT_MATTER =
            Pattern.compile("-f(macro|file)-prefix-map=.*|-include-pch|-Xclang|-i(with)?prefix.*|--param=.*");

    private final Map<String, String> environment;
    private final CompilerLocator locator;
    private final Memo<String, Path> programs = new Memo<>(1024);

    private record Question(String compiler, Language language, List<Flag> flags, String directory) {}

    /** A toolchain, or why there is none. */
    public sealed interface Answer {}

    /** The compiler's answer. */
    public record Known(Toolchain toolchain) implements Answer {}

    /** The compiler is missing, or fails. */
    public record Unknown(String problem) implements Answer {}

    public Toolchains(Map<String, String> environment, Consumer<String> notice) {
        this.environment = environment;
        this.locator = new CompilerLocator(SearchPath.of(environment), notice);
    }

    /** One answer for each command. */
    public List<Answer> probe(List<CompileCommand> commands) {
        ExecutorService pool = Threads.pool("probe", Runtime.getRuntime().availableProcessors());
        try {
            Map<Question, Future<Answer>> asked = new HashMap<>();
            Map<String, Boolean> matters = new HashMap<>();
            List<Future<Answer>> answers = new ArrayList<>();
            for (CompileCommand command : commands) {
                answers.add(asked.computeIfAbsent(
                        question(command, matters), question -> pool.submit(() -> answer(question))));
            }
            return answers.stream().map(Threads::await).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private static Question question(CompileCommand command, Map<String, Boolean> matters) {
        List<Flag> flags = new ArrayList<>();
        boolean needsDirectory = false;
        for (Flag flag : command.flags()) {
            if (!flag.isPreprocessor()
                    && !flag.isWarning()
                    && matters.computeIfAbsent(
                            flag.name(), name -> !CANNOT_MATTER.matcher(name).matches())) {
                flags.add(flag);
                needsDirectory |= flag.value() != null
                        || flag.name().contains("/")
                        || flag.name().startsWith("--specs")
                        || flag.name().startsWith("-B");
            }
        }
        return new Question(command.compiler(), command.language(), flags, needsDirectory ? command.directory() : "/");
    }

    private Answer answer(Question question) {
        try {
            String program = programs.get(question.compiler(), () -> locator.locate(question.compiler()))
                    .toString();
            List<Flag> flags = question.flags();
            Processes.Output output = run(program, question, flags);
            if (output.exitCode() != 0) {
                // The database may come from another version of the compiler, with flags that this one lacks.
                flags = flags.stream()
                        .filter(flag -> CHOOSES_TARGET.matcher(flag.name()).matches())
                        .toList();
                output = run(program, question, flags);
            }
            if (output.exitCode() != 0) {
                String error = output.stderr()
                        .lines()
                        .filter(line -> line.contains("error"))
                        .findFirst()
                        .orElse("exit code " + output.exitCode());
                return new Unknown("`" + question.compiler() + "` fails when asked for its target: " + error.strip());
            }
            return ProbeOutput.parse(program, question.language(), flags, Path.of(question.directory()), output)
                    .<Answer>map(toolchain -> new Known(withHiddenBuiltins(toolchain, question)))
                    .orElseGet(() -> new Unknown("`" + question.compiler()
                            + "` does not answer like GCC or Clang, so its target is unknown"));
        } catch (InputException | IOException e) {
            return new Unknown(Errors.describe(e));
        }
    }

    /** After {@code -nostdinc} a build may still name the built-in folder, and must get the analyzer's in its place. */
    private Toolchain withHiddenBuiltins(Toolchain toolchain, Question question) {
        List<Flag> flags = question.flags().stream()
                .filter(flag -> !flag.name().equals("-nostdinc"))
                .toList();
        if (flags.size() == question.flags().size()) {
            return toolchain;
        }
        return answer(new Question(question.compiler(), question.language(), flags, question.directory()))
                        instanceof Known standard
                ? toolchain.withBuiltinIncludes(standard.toolchain().builtinIncludes())
                : toolchain;
    }

    private Processes.Output run(String program, Question question, List<Flag> flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(Flag.words(flags));
        command.addAll(ProbeOutput.arguments(question.language()));
        return Processes.capture(command, Path.of(question.directory()), environment, LIMIT);
    }
}
