package io.scanfarm.worker.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.command.CompilerLaunchers;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.process.ExitStatus;
import io.scanfarm.common.process.Processes;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.report.source.SourceLines;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Runs this machine's analyzers on the files in place. It isolates nothing but the environment. */
public final class HostSandbox implements Sandbox {
    /** Needed to start programs. All else is left out, since the cache could not see that it mattered. */
    private static final List<String> INHERITED = List.of("PATH", "LD_LIBRARY_PATH");

    private static final String USAGE = "usage";

    private final Map<String, String> environment;
    private final SearchPath searchPath;
    private final Memo<String, Optional<String>> meter = new Memo<>(1);

    public HostSandbox(Map<String, String> environment) {
        this.environment = environment;
        this.searchPath = SearchPath.of(environment);
    }

    @Override
    public Workspace open(String scan, @Nullable Snapshot snapshot) {
        try {
            // Not createTempDirectory, whose secure random numbers are slow to start.
            Path folder = Path.of(
                    environment.getOrDefault("TMPDIR", "/tmp"),
                    "scanfarm-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
            Files.createDirectory(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            return new HostWorkspace(new Scratch(folder, folder.toRealPath().toString()));
        } catch (IOException e) {
            throw new FarmException("cannot create a temporary folder; set TMPDIR to one that can be written", e);
        }
    }

    @Override
    public List<String> findPrograms(String name) {
        String variable = variableFor(name);
        String chosen = environment.getOrDefault(variable, "");
        if (!chosen.isEmpty()) {
            return List.of((chosen.contains("/")
                            ? Optional.of(Path.of(chosen).toAbsolutePath()).filter(SearchPath::isProgram)
                            : searchPath.find(chosen))
                    .orElseThrow(() -> new InputException("there is no program " + chosen + " to run as " + name
                            + ". Mend " + variable + " or CC_ANALYZER_BIN."))
                    .toString());
        }
        return searchPath.findVersions(name).stream()
                .filter(program -> !CompilerLaunchers.isLinkToOne(program))
                .map(Path::toString)
                .toList();
    }

    @Override
    public boolean isBuildMachine() {
        return true;
    }

    @Override
    public void close() {
        // Each workspace cleans up after itself.
    }

    /** The variable that chooses a program, such as {@code SCANFARM_CLANG_TIDY}. */
    public static String variableFor(String program) {
        return "SCANFARM_" + program.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    /** What, beside the files that they read, decides how programs run here. */
    public String identity() {
        return environment.getOrDefault("LD_LIBRARY_PATH", "");
    }

    /** GNU time, if it is installed: Java cannot ask what a child process used. */
    public Optional<String> meter() {
        return meter.get(
                "time",
                () -> searchPath.find("time").map(Path::toString).filter(program -> {
                    try {
                        return Processes.capture(
                                                List.of(program, "-q", "-f", "%M", "true"),
                                                Path.of("/"),
                                                environment,
                                                Duration.ofSeconds(10))
                                        .exitCode()
                                == 0;
                    } catch (IOException e) {
                        return false;
                    }
                }));
    }

    private final class HostWorkspace implements Workspace {
        private final Scratch scratch;

        HostWorkspace(Scratch scratch) {
            this.scratch = scratch;
        }

        @Override
        public Scratch scratch() {
            return scratch;
        }

        @Override
        public Exit run(List<String> arguments, String directory, Duration limit) {
            List<String> command = new ArrayList<>();
            meter().ifPresent(time -> command.addAll(List.of(time, "-q", "-f", "%U %S %M", "-o", scratch.path(USAGE))));
            command.addAll(arguments);
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(new File(directory))
                    .redirectOutput(scratch.outside().resolve(STDOUT).toFile())
                    .redirectError(scratch.outside().resolve(STDERR).toFile());
            builder.environment().clear();
            INHERITED.stream()
                    .filter(environment::containsKey)
                    .forEach(name -> builder.environment().put(name, environment.get(name)));
            builder.environment()
                    .putAll(Map.of("LC_ALL", "C.UTF-8", "TMPDIR", scratch.inside(), "HOME", scratch.inside()));
            long start = System.nanoTime();
            try {
                OptionalInt code = Processes.run(builder, limit);
                return new Exit(
                        code.orElse(ExitStatus.KILLED),
                        code.isEmpty(),
                        usage(Duration.ofNanos(System.nanoTime() - start)));
            } catch (IOException e) {
                scratch.write(STDERR, ("error: " + Errors.describe(e)).getBytes(UTF_8));
                return new Exit(ExitStatus.CANNOT_START, false, Usage.NONE);
            }
        }

        private Usage usage(Duration wall) {
            String[] fields = scratch.readText(USAGE).strip().split(" ");
            if (fields.length != 3) {
                return new Usage(wall.toMillis(), 0, 0);
            }
            double cpuSeconds = Double.parseDouble(fields[0]) + Double.parseDouble(fields[1]);
            return new Usage(wall.toMillis(), Math.round(cpuSeconds * 1000), Long.parseLong(fields[2]) * 1024);
        }

        @Override
        public Optional<byte[]> read(String path) {
            return SourceLines.readFile(path);
        }

        @Override
        public boolean lacks(String path) {
            return !new File(path).exists();
        }

        @Override
        public void close() {
            try {
                Folders.delete(scratch.outside());
            } catch (IOException e) {
                throw new FarmException("cannot remove a job's temporary folder", e);
            }
        }
    }
}
