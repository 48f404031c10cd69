package io.scanfarm.worker.fake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.job.Usage;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.worker.sandbox.Sandbox;
import io.scanfarm.worker.sandbox.Scratch;
import io.scanfarm.worker.sandbox.Workspace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A sandbox that starts nothing. It records commands, and by default answers each as a tool that has found nothing. */
public final class FakeSandbox implements Sandbox {
    public static final String SCRATCH = "/scratch";

    public final List<List<String>> commands = new CopyOnWriteArrayList<>();
    public final Map<String, String> files = new HashMap<>(Map.of("/p/src/a.c", "int a;\n"));
    public Function<List<String>, Reply> tool = command -> Reply.FINE;
    public boolean buildMachine = true;
    public boolean works = true;
    public int open;

    private final Path folder;

    /** How a command ends. */
    public record Reply(int exitCode, String stderr, boolean timedOut) {
        /** GCC's empty list of diagnostics, which no other tool looks at. */
        public static final Reply FINE = new Reply(0, "[]", false);

        public static Reply failing(String stderr) {
            return new Reply(1, stderr, false);
        }
    }

    public FakeSandbox(Path folder) {
        this.folder = folder;
    }

    @Override
    public Workspace open(String scan, Snapshot snapshot) {
        open++;
        Scratch scratch = new Scratch(folder, SCRATCH);
        scratch.write("result.plist", "<plist><dict></dict></plist>".getBytes(UTF_8));
        scratch.write("result.xml", "<results/>".getBytes(UTF_8));
        scratch.write("module.pcm", "module".getBytes(UTF_8));
        return new Workspace() {
            @Override
            public Scratch scratch() {
                return scratch;
            }

            @Override
            public Exit run(List<String> arguments, String directory, Duration limit) {
                commands.add(arguments);
                Reply reply = tool.apply(arguments);
                scratch.write(STDERR, reply.stderr().getBytes(UTF_8));
                return new Exit(reply.exitCode(), reply.timedOut(), new Usage(10, 5, 1 << 20));
            }

            @Override
            public Optional<byte[]> read(String path) {
                return Optional.ofNullable(files.get(path)).map(text -> text.getBytes(UTF_8));
            }

            @Override
            public boolean lacks(String path) {
                return false;
            }

            @Override
            public void close() {
                open--;
            }
        };
    }

    /** Those that had the unit's source, and not a trial file. */
    public List<List<String>> commandsOnSource() {
        return commands.stream()
                .filter(command -> command.stream().anyMatch(word -> word.endsWith("src/a.c")))
                .toList();
    }

    @Override
    public List<String> findPrograms(String name) {
        return List.of();
    }

    @Override
    public boolean isBuildMachine() {
        return buildMachine;
    }

    @Override
    public boolean works() {
        return works;
    }

    @Override
    public void close() {
        commands.clear();
    }
}
