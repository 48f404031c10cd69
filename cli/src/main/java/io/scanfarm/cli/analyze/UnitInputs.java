package io.scanfarm.cli.analyze;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.probe.MakeRule;
import io.scanfarm.common.process.Processes;
import io.scanfarm.coordinator.submit.Compilers;
import io.scanfarm.coordinator.toolchain.Toolchains;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Asks each unit's own compiler which files it reads. */
final class UnitInputs {
    private static final Duration LIMIT = Duration.ofMinutes(2);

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
        try {
            Processes.Output output = Processes.capture(
                    MakeRule.commandFor(command, toolchain.compiler()), Path.of(command.directory()), variables, LIMIT);
            return MakeRule.filesIn(output.stdout(), command, file -> Files.exists(Path.of(file)))
                    .filter(unused -> output.exitCode() == 0)
                    .map(files -> files.stream().map(Path::of).toList());
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
