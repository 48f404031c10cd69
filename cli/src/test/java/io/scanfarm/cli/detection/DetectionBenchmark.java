package io.scanfarm.cli.detection;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.DatabaseEntry;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.process.Processes;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.database.DatabaseReader;
import io.scanfarm.coordinator.database.SourceRoots;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.directory.ReportReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The program behind {@code scripts/benchmark-detection}. {@code docs/detection.md} has the method. */
public final class DetectionBenchmark {
    private final Console console = new Console(System.out, System.err, false);
    private final Path work;
    private final Path copy;

    private DetectionBenchmark(Path work) {
        this.work = work;
        this.copy = work.resolve("project");
    }

    /** The arguments: the launcher, the database, an empty folder, the number of bugs, the seed, and flags for analyze. */
    public static void main(String[] arguments) throws IOException {
        try {
            new DetectionBenchmark(Folders.canonical(Path.of(arguments[2])))
                    .run(
                            arguments[0],
                            Folders.canonical(Path.of(arguments[1])),
                            Integer.parseInt(arguments[3]),
                            Long.parseLong(arguments[4]),
                            List.of(arguments).subList(5, arguments.length));
        } catch (InputException e) {
            System.err.println("error: " + e.getMessage());
            System.exit(1);
        }
    }

    private void run(String launcher, Path original, int count, long seed, List<String> flags) throws IOException {
        List<CompileCommand> units = copyProject(original);
        Planter planter = new Planter();
        List<Planted> bugs = planter.plant(units, count, seed);
        if (bugs.isEmpty()) {
            throw new InputException("no bug could be planted. Build the project first, so that its units compile.");
        }
        List<Planted> controls = planter.controls(bugs.get(0).original());
        Path database = Files.write(
                copy.resolve("planted.json"),
                Json.write(Stream.concat(bugs.stream(), controls.stream())
                        .map(Planted::command)
                        .map(unit -> DatabaseEntry.of(unit.directory(), unit.words(), unit.file()))
                        .toList()));
        Score ours = new Score(analyze(launcher, "scanfarm", database, flags), bugs, controls);
        console.print("scanfarm, seed " + seed);
        console.table(ours.table());
        Optional<Score> peer = Optional.empty();
        Optional<Path> codeChecker = SearchPath.of(System.getenv()).find("CodeChecker");
        if (codeChecker.isPresent()) {
            // It cannot run the analyzer of GCC 12, nor that of a cross compiler.
            List<String> options = List.of(
                    "-j",
                    Integer.toString(Runtime.getRuntime().availableProcessors()),
                    "--analyzers",
                    "clangsa",
                    "clang-tidy",
                    "cppcheck");
            peer = Optional.of(
                    new Score(analyze(codeChecker.get().toString(), "codechecker", database, options), bugs, controls));
            console.print("\nCodeChecker");
            console.table(peer.get().table());
        } else {
            console.print("\nCodeChecker is not on the PATH, so it is left out.");
        }
        traceMisses(ours, peer);
        console.flush();
    }

    private List<CompileCommand> copyProject(Path original) throws IOException {
        CompileDatabase database = DatabaseReader.read(original);
        SourceRoot root = SourceRoots.find(original.getParent(), database.entries());
        if (root.contains(work.toString())) {
            throw new InputException(
                    "the project is copied to " + work + ", so that must be outside " + root.path() + ".");
        }
        Folders.delete(copy);
        execute(List.of("cp", "-a", root.path(), copy.toString()), "copy", Set.of(0));
        Pattern inRoot = Pattern.compile(Pattern.quote(root.path()) + "(?=/|$)");
        return database.entries().stream()
                .map(CompileDatabase.Entry::command)
                .filter(unit -> root.contains(unit.file()) && Files.isRegularFile(Path.of(unit.file())))
                .map(unit -> unit.withText(
                        text -> inRoot.matcher(text).replaceAll(Matcher.quoteReplacement(copy.toString()))))
                .toList();
    }

    private Report analyze(String program, String name, Path database, List<String> flags) throws IOException {
        Path reports = work.resolve(name);
        Folders.delete(reports);
        List<String> command =
                new ArrayList<>(List.of(program, "analyze", database.toString(), "-o", reports.toString()));
        command.addAll(flags);
        // Both tools exit with 3 when some jobs failed, and those count as misses.
        execute(command, name, Set.of(0, 3));
        return ReportReader.read(List.of(reports));
    }

    private void execute(List<String> command, String name, Set<Integer> goodExitCodes) throws IOException {
        Path log = work.resolve(name + ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        if (!goodExitCodes.contains(Processes.run(builder, Duration.ofHours(12)).orElse(-1))) {
            throw new InputException(command.get(0) + " failed:\n" + Files.readString(log));
        }
    }

    /** Counts each analyzer's misses by cause, and lists the bugs that need a look. */
    private void traceMisses(Score ours, Optional<Score> peer) {
        SortedMap<String, Integer> causes = new TreeMap<>();
        List<List<String>> notable = new ArrayList<>();
        for (Planted bug : ours.bugs()) {
            Set<String> finders = ours.finders(bug);
            for (String analyzer : ours.analyzers().stream()
                    .filter(name -> !finders.contains(name))
                    .toList()) {
                String cause = ours.explainMiss(bug, analyzer);
                boolean peerFinds = peer.filter(score -> score.finders(bug).contains(analyzer))
                        .isPresent();
                causes.merge(analyzer + ": " + cause, 1, Integer::sum);
                if (finders.isEmpty() || peerFinds || cause.equals("unexplained")) {
                    notable.add(List.of(
                            copy.relativize(bug.copy()) + ":" + bug.lineInCopy(),
                            bug.bug().toString(),
                            analyzer + ": " + cause,
                            peerFinds ? "CodeChecker finds it" : finders.isEmpty() ? "missed by all" : ""));
                }
            }
        }
        console.print("\nMisses by cause");
        console.table(causes.entrySet().stream()
                .map(cause -> List.of(cause.getKey(), cause.getValue().toString()))
                .toList());
        if (!notable.isEmpty()) {
            console.print("\nMisses to trace");
            console.table(notable);
        }
    }
}
