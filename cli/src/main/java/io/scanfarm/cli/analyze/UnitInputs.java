package io.scanfarm.cli.analyze;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.process.Processes;
import io.scanfarm.coordinator.submit.Compilers;
import io.scanfarm.coordinator.toolchain.Toolchains;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Asks each unit's own compiler which files it reads. */
final class UnitInputs {
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final String TARGET = "unit";
    private static final Pattern WORD = Pattern.compile("(?:\\\\[ #]|\\S)++");

    private UnitInputs() {}

    /**
     * For each command, whether its inputs pass a test. Where the compiler cannot list them, the answer is yes.
     *
     * @param test is given absolute paths as the compiler spelt them, and is called from several threads
     */
    static List<Boolean> test(
            List<CompileCommand> commands, Map<String, String> variables, Predicate<List<Path>> test) {
        List<Toolchains.Answer> compilers = Compilers.askHere(commands, variables, notice -> {});
        ExecutorService pool = Threads.pool("inputs", Runtime.getRuntime().availableProcessors());
        try {
            List<Future<Boolean>> answers = IntStream.range(0, commands.size())
                    .mapToObj(i -> pool.submit(() -> !(compilers.get(i) instanceof Toolchains.Known known)
                            || inputs(commands.get(i), known.toolchain(), variables)
                                    .map(test::test)
                                    .orElse(true)))
                    .toList();
            return answers.stream().map(Threads::await).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private static Optional<List<Path>> inputs(
            CompileCommand command, Toolchain toolchain, Map<String, String> variables) {
        List<String> words = new ArrayList<>(
                List.of(toolchain.compiler(), "-x", command.language().compilerName()));
        words.addAll(Flag.words(command.flags()));
        words.addAll(List.of("-w", "-M", "-MT", TARGET, command.file()));
        Path directory = Path.of(command.directory());
        try {
            Processes.Output output = Processes.capture(words, directory, variables, LIMIT);
            if (output.exitCode() != 0 || !output.stdout().startsWith(TARGET + ":")) {
                return Optional.empty();
            }
            List<Path> files = prerequisites(output.stdout()).stream()
                    .map(directory::resolve)
                    .toList();
            // Make's syntax cannot spell every name, and a name that was misread would hide a change.
            return Optional.of(files)
                    .filter(all -> !all.isEmpty() && all.stream().allMatch(Files::exists));
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The file names in a make rule. */
    static List<String> prerequisites(String rule) {
        return WORD.matcher(rule.substring(rule.indexOf(':') + 1).replace("\\\n", " "))
                .results()
                .map(word ->
                        word.group().replace("\\ ", " ").replace("\\#", "#").replace("$$", "$"))
                .toList();
    }
}
