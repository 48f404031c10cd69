package io.scanfarm.worker.docker;

import io.scanfarm.common.Internal;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.process.ExitStatus;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.worker.layout.LayoutCheck;
import io.scanfarm.worker.layout.SnapshotLayout;
import io.scanfarm.worker.sandbox.Sandbox;
import io.scanfarm.worker.sandbox.Scratch;
import io.scanfarm.worker.sandbox.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs jobs in containers of one image. A container serves one scan only, and one job at a time. */
public final class DockerSandbox implements Sandbox {
    private static final Duration IDLE_LIMIT = Duration.ofSeconds(10);

    private final DockerEngine engine;
    private final String reference;
    private final WorkDisk disk;
    private final SnapshotLayout layout;
    private final Settings settings;
    private final Threads threads = new Threads();
    private final Memo<String, List<String>> programs = new Memo<>(1);
    private final Map<JobContainer, Snapshot> containers = new ConcurrentHashMap<>();
    private final Deque<Idle> idle = new ConcurrentLinkedDeque<>();

    // An equal build may take its place.
    private volatile DockerEngine.Image image;

    /**
     * What a worker's containers have in common.
     *
     * @param scratch where their temporary folders are made
     * @param memoryBytes the limit of each
     */
    public record Settings(String worker, Path scratch, long memoryBytes) {}

    private record Idle(String scan, JobContainer container, LayoutCheck check, long sinceNanos) {}

    public DockerSandbox(DockerEngine engine, DockerEngine.Image image, SnapshotLayout layout, Settings settings) {
        this(engine, image.id(), image, layout, settings, new WorkDisk(settings.scratch(), 0));
    }

    /** Should the image go, it is looked for under its {@code reference}. */
    @Internal
    public DockerSandbox(
            DockerEngine engine,
            String reference,
            DockerEngine.Image image,
            SnapshotLayout layout,
            Settings settings,
            WorkDisk disk) {
        this.reference = reference;
        this.disk = disk;
        this.engine = engine;
        this.image = image;
        this.layout = layout;
        this.settings = settings;
        threads.repeat("idle-containers", () -> {
            Thread.sleep(1000);
            for (Idle waiting : List.copyOf(idle)) {
                if (System.nanoTime() - waiting.sinceNanos() > IDLE_LIMIT.toNanos() && idle.remove(waiting)) {
                    remove(waiting.container());
                }
            }
        });
    }

    @Override
    public Workspace open(String scan, @Nullable Snapshot snapshot) {
        Snapshot inputs = snapshot == null ? new Snapshot(List.of()) : snapshot;
        for (Idle waiting : List.copyOf(idle)) {
            if (waiting.scan().equals(scan)
                    && waiting.container().isUsable()
                    && waiting.check().isCurrent()
                    && idle.remove(waiting)) {
                return new ContainerWorkspace(scan, inputs, waiting.check(), waiting.container());
            }
        }
        return new ContainerWorkspace(scan, inputs, new LayoutCheck(layout, inputs), start(scan, inputs, false));
    }

    @Override
    public Workspace openForBuild(String scan, @Nullable Snapshot snapshot) {
        Snapshot inputs = snapshot == null ? new Snapshot(List.of()) : snapshot;
        // Under a name that no other job asks for, since this one leaves things in /tmp.
        return new ContainerWorkspace(
                scan + "/build", inputs, new LayoutCheck(layout, inputs), start(scan, inputs, true));
    }

    @Override
    public Optional<Sandbox> withMoreMemory() {
        return Optional.of(new DockerSandbox(
                engine,
                image,
                layout,
                new Settings(settings.worker(), settings.scratch(), 2 * settings.memoryBytes())));
    }

    @Override
    public boolean works() {
        return problem().isEmpty();
    }

    @Override
    public Optional<String> problem() {
        try {
            if (engine.find(image.id()).isEmpty()) {
                Optional<DockerEngine.Image> equal = engine.find(reference)
                        .filter(rebuilt -> rebuilt.content().equals(image.content()));
                if (equal.isEmpty()) {
                    return Optional.of("its image " + reference + " is gone");
                }
                image = equal.get();
            }
        } catch (FarmException e) {
            return Optional.of(NO_ANSWER);
        } catch (InputException e) {
            return Optional.of(Errors.describe(e));
        }
        return disk.problem();
    }

    /** The build that its jobs run in. */
    @Internal
    public DockerEngine.Image image() {
        return image;
    }

    @Override
    public List<String> findPrograms(String name) {
        return SearchPath.versionsAmong(programs().stream(), name);
    }

    /** All that is on the image's PATH. */
    public List<String> programs() {
        return programs.get(image.content(), () -> {
            try (Workspace workspace = openEmpty()) {
                workspace.run(
                        List.of("sh", "-c", "IFS=:; for folder in $PATH; do ls -d \"$folder\"/*; done"),
                        "/",
                        Duration.ofMinutes(1));
                return workspace.scratch().readText(Workspace.STDOUT).lines().toList();
            }
        });
    }

    @Override
    public boolean isBuildMachine() {
        return false;
    }

    /** The laid-out folders that containers have mounted. */
    public Stream<Path> mountsInUse() {
        return containers.keySet().stream().flatMap(container -> container.mounts().stream());
    }

    @Override
    public void close() {
        threads.close();
        containers.keySet().forEach(this::remove);
    }

    private JobContainer start(String scan, Snapshot snapshot, boolean withTmp) {
        Map<String, Path> inputs = new TreeMap<>();
        snapshot.checkPlaces();
        snapshot.mounts().forEach(mount -> inputs.put(mount.path(), layout.placeOf(mount)));
        try {
            layout.prepare(snapshot);
            JobContainer container = start(scan, inputs, withTmp);
            containers.put(container, snapshot);
            return container;
        } catch (RuntimeException e) {
            layout.release(snapshot);
            throw e;
        }
    }

    private JobContainer start(String scan, Map<String, Path> inputs, boolean withTmp) {
        Path scratch = settings.scratch().resolve(UUID.randomUUID().toString());
        try {
            // The container's user may not be ours. Others cannot reach the folder: the one above it is private.
            Files.setPosixFilePermissions(
                    Files.createDirectories(scratch), PosixFilePermissions.fromString("rwxrwxrwx"));
            Map<String, String> labels = Map.of(
                    "io.scanfarm.worker",
                    settings.worker(),
                    "io.scanfarm.scan",
                    scan,
                    DockerEngine.FOLDER_LABEL,
                    settings.scratch().toString());
            return JobContainer.start(
                    engine.client(),
                    new ContainerSpec(image.id(), inputs, scratch, settings.memoryBytes(), labels, withTmp));
        } catch (IOException | RuntimeException e) {
            delete(scratch);
            throw new FarmException("cannot start a container of the image " + image.name(), e);
        }
    }

    private void remove(JobContainer container) {
        container.close();
        Optional.ofNullable(containers.remove(container)).ifPresent(layout::release);
        delete(container.scratch().outside());
    }

    private static void delete(Path scratch) {
        try {
            Folders.delete(scratch);
        } catch (IOException e) {
            LoggerFactory.getLogger(DockerSandbox.class)
                    .warn("Could not remove a temporary folder: {}", Errors.describe(e));
        }
    }

    private final class ContainerWorkspace implements Workspace {
        private final String scan;
        private final Snapshot snapshot;
        private final JobContainer container;

        private final LayoutCheck check;

        ContainerWorkspace(String scan, Snapshot snapshot, LayoutCheck check, JobContainer container) {
            this.check = check;
            this.scan = scan;
            this.snapshot = snapshot;
            this.container = container;
        }

        @Override
        public Scratch scratch() {
            return container.scratch();
        }

        @Override
        public Exit run(List<String> arguments, String directory, Duration limit) {
            Exit exit = container.run(arguments, directory, limit);
            disk.requireNoLackOfRoom(exit, scratch());
            if (exit.code() == ExitStatus.CANNOT_START
                    && scratch().readText(STDERR).equals(directory + ": Permission denied\n")) {
                throw new InputException(
                        "the image " + image.name()
                                + " lets only root into a folder above the build's, such as /root. Build the image again, with that folder open to all");
            }
            return exit;
        }

        @Override
        public Optional<byte[]> read(String path) {
            return layout.read(snapshot, path);
        }

        @Override
        public boolean lacks(String path) {
            return layout.resolve(snapshot, path) instanceof SnapshotTrees.Absent;
        }

        @Override
        public void verify(Collection<String> paths) {
            check.verify(paths);
        }

        @Override
        public void verifyAll() {
            check.verify(layout.paths(snapshot));
        }

        @Override
        public void close() {
            if (container.isUsable() && emptyScratch()) {
                idle.addFirst(new Idle(scan, container, check, System.nanoTime()));
            } else {
                remove(container);
            }
        }

        private boolean emptyScratch() {
            try {
                Folders.empty(scratch().outside());
                return true;
            } catch (IOException e) {
                return false;
            }
        }
    }
}
