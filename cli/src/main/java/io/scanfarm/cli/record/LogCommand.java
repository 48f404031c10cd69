package io.scanfarm.cli.record;

import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.report.ExportFiles;
import io.scanfarm.common.command.DatabaseEntry;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.submit.CompileCalls;
import io.scanfarm.worker.record.BuildRecorder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes a compile database from a build. */
@Command(
        name = "log",
        sortOptions = false,
        description = "Run a build, and write a compile database of what it compiles.",
        footer =
                "%nOnly what is compiled now is seen, so clean first.%nExit code: 0 done; 1 the build failed, or could not be recorded.")
public final class LogCommand implements Callable<ExitCode> {
    private static final int LINES_SHOWN = 20;

    private final Environment environment;

    @Option(
            names = {"-b", "--build"},
            required = true,
            paramLabel = "COMMAND",
            description = "The build, as a line for the shell.")
    String build = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            defaultValue = "compile_commands.json",
            description = "The database. Default: ${DEFAULT-VALUE}.")
    Path output = Path.of("");

    @Option(
            names = {"-q", "--quiet"},
            description = "Show the build's output only if it fails.")
    boolean quiet;

    public LogCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() throws IOException {
        if (Files.isDirectory(output)) {
            throw new InputException(output + " is a folder. Give -o the name of a file.");
        }
        Console console = environment.console();
        console.flush();
        BuildRecorder.Recording recording =
                BuildRecorder.run(build, environment.directory(), environment.variables(), quiet);
        List<String> moreCompilers = Stream.of(
                        environment.variable("CC_LOGGER_GCC_LIKE").orElse("").split(":"))
                .filter(part -> !part.isEmpty())
                .toList();
        List<DatabaseEntry> entries = new CompileCalls(moreCompilers, Disk.FILES).entriesOf(recording.calls());
        boolean keepsOld = entries.isEmpty() && Files.exists(output);
        if (!keepsOld) {
            Files.createDirectories(Folders.canonical(output.resolveSibling(".")));
            ExportFiles.send(out -> Json.writeIndented(entries, out), output, environment);
        }
        if (recording.exitCode() != 0) {
            List<String> lines = recording.output().lines().toList();
            lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size()).forEach(console::say);
            console.error("the build failed with exit code " + recording.exitCode() + ", after "
                    + Words.count(entries.size(), "compilation") + ". Mend it, clean, and record it again.");
            return ExitCode.COULD_NOT;
        }
        if (entries.isEmpty()) {
            console.warn("the build compiled nothing" + (keepsOld ? ", so the database was left as it is" : "")
                    + ". Clean first. If its compiler has an unusual name, put that into CC_LOGGER_GCC_LIKE.");
        } else {
            console.say("Recorded " + Words.count(entries.size(), "compilation") + ".");
        }
        return ExitCode.DONE;
    }
}
