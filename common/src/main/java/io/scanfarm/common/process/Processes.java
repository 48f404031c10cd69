package io.scanfarm.common.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.text.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Starts programs without a shell, and sees to it that none outlives scanfarm. */
public final class Processes {
    private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();
    private static volatile boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            exiting = true;
            RUNNING.forEach(Processes::kill);
        }));
    }

    private Processes() {}

    /** How a program ended, and all that it printed. */
    public record Output(int exitCode, String stdout, String stderr) {}

    /**
     * Runs a program to its end with no input.
     *
     * @return its exit code, or nothing if it was ended at the time limit
     * @throws CancellationException if this thread is interrupted or scanfarm is exiting
     */
    public static OptionalInt run(ProcessBuilder builder, Duration limit) throws IOException {
        if (exiting) {
            throw new CancellationException("scanfarm is exiting");
        }
        Process process = builder.redirectInput(new File("/dev/null")).start();
        RUNNING.add(process);
        try {
            boolean ended = !exiting && process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
            if (ended && process.exitValue() != 0) {
                // Ctrl-C reaches the child a moment before we hear of it. That is not a failure of the child.
                // A child that handles the signal may end with any high code, such as 255.
                Thread.sleep(process.exitValue() > 128 ? 200 : 0);
            }
            if (exiting) {
                throw new CancellationException("scanfarm is exiting");
            }
            return ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty();
        } catch (InterruptedException e) {
            throw Threads.interrupted();
        } finally {
            kill(process);
            RUNNING.remove(process);
        }
    }

    /** Runs a program and keeps its output, which is in English whatever the user's language. */
    public static Output capture(List<String> command, Path directory, Map<String, String> environment, Duration limit)
            throws IOException {
        Path stdout = Files.createTempFile("scanfarm-", ".out");
        Path stderr = Files.createTempFile("scanfarm-", ".err");
        try {
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectOutput(stdout.toFile())
                    .redirectError(stderr.toFile());
            builder.environment().clear();
            builder.environment().putAll(environment);
            builder.environment().put("LC_ALL", "C");
            int exitCode = run(builder, limit)
                    .orElseThrow(() ->
                            new IOException(command.get(0) + " did not end in " + Words.duration(limit.toMillis())));
            return new Output(
                    exitCode,
                    new String(Files.readAllBytes(stdout), UTF_8),
                    new String(Files.readAllBytes(stderr), UTF_8));
        } finally {
            Files.delete(stdout);
            Files.delete(stderr);
        }
    }

    private static void kill(Process process) {
        if (process.isAlive()) {
            // Once the parent is dead its descendants can no longer be found.
            List<ProcessHandle> descendants = process.descendants().toList();
            process.destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
