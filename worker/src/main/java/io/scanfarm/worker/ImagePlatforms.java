package io.scanfarm.worker;

import io.scanfarm.common.Internal;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.files.Folders;
import io.scanfarm.worker.docker.DockerEngine;
import io.scanfarm.worker.docker.DockerSandbox;
import io.scanfarm.worker.docker.WorkDisk;
import io.scanfarm.worker.layout.SnapshotLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker's images, each ready to run jobs. */
public final class ImagePlatforms implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ImagePlatforms.class);
    private static final Duration TIDY_INTERVAL = Duration.ofMinutes(1);
    private static final long MOST_OUTPUT_BYTES = 2L << 30;

    private final FolderLock lock;
    private final DockerEngine engine;
    private final SnapshotLayout layout;
    private final KeptOutputs outputs;
    private final Analyzers analyzers = new Analyzers();
    private final ImageDescriptions descriptions;
    private final DockerSandbox.Settings containers;
    private final WorkDisk disk;
    // With those of images that have been replaced, whose last jobs may still run.
    private final List<DockerSandbox> sandboxes = new CopyOnWriteArrayList<>();
    private final List<Served> served = new CopyOnWriteArrayList<>();
    private final Threads threads = new Threads();

    /**
     * What is asked of a worker's containers.
     *
     * @param folder where sources are laid out; Docker must see it at the same path
     * @param minFreeBytes the free disk below which it takes no jobs
     */
    public record Settings(String worker, List<String> images, Path folder, long memoryPerJobBytes, long minFreeBytes) {
        public Settings(String worker, List<String> images, Path folder, long memoryPerJobBytes) {
            this(worker, images, folder, memoryPerJobBytes, 0);
        }
    }

    private record Served(String reference, DockerSandbox sandbox, JobRunner runner) {}

    public ImagePlatforms(Settings settings, Map<String, String> environment, BlobStore blobs) {
        Path folder = settings.folder().toAbsolutePath();
        lock = FolderLock.take(
                folder, "another worker is using " + folder + ". Give each worker its own --work folder.");
        engine = new DockerEngine(environment);
        try {
            Path scratch = privateFolder(folder.resolve("scratch"));
            Path sources = privateFolder(folder.resolve("sources"));
            Folders.empty(scratch);
            layout = new SnapshotLayout(sources, blobs);
            Path kept = privateFolder(folder.resolve("outputs"));
            Folders.empty(kept);
            outputs = new KeptOutputs(
                    kept, blobs, Math.min(MOST_OUTPUT_BYTES, kept.toFile().getUsableSpace() / 4));
            descriptions = new ImageDescriptions(folder.resolve("images"), analyzers);
            containers = new DockerSandbox.Settings(settings.worker(), scratch, settings.memoryPerJobBytes());
            disk = new WorkDisk(scratch, settings.minFreeBytes());
            Map<DockerEngine.Image, String> images = new LinkedHashMap<>();
            settings.images().forEach(reference -> images.putIfAbsent(engine.image(reference), reference));
            engine.removeContainersOf(scratch);
            engine.shortcomings().forEach(LOG::warn);
            if (!images.isEmpty() && engine.usesSelinux()) {
                List.of(scratch, sources)
                        .forEach(mounted -> engine.labelForContainers(
                                mounted, images.keySet().iterator().next()));
            }
            images.forEach((image, reference) -> served.add(serve(reference, image)));
            threads.repeat("tidy", () -> {
                Thread.sleep(TIDY_INTERVAL.toMillis());
                tidy();
            });
        } catch (IOException e) {
            close();
            throw new FarmException("cannot prepare the worker's folder", e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Removes sources that no container has used for a while. */
    public void tidy() {
        layout.trim(this::mountsInUse);
    }

    /**
     * Mends what the worker can mend itself. On a full disk, an idle one drops its copies of sources and outputs. Where an image has gone
     * and another build has its name, it takes that one, and tells of its runner.
     */
    @Internal
    public void recover(boolean idle, Consumer<JobRunner> onNewRunner) {
        try {
            if (idle && disk.isShort()) {
                outputs.clear();
                layout.clear(this::mountsInUse);
            }
            for (Served old : served) {
                DockerEngine.Image image = old.sandbox().image();
                if (engine.find(image.id()).isEmpty()) {
                    engine.find(old.reference())
                            .filter(rebuilt -> !rebuilt.content().equals(image.content()))
                            .ifPresent(rebuilt -> {
                                Served replacement = serve(old.reference(), rebuilt);
                                served.set(served.indexOf(old), replacement);
                                LOG.warn(
                                        "The image {} has changed. This worker now serves the new build",
                                        old.reference());
                                onNewRunner.accept(replacement.runner());
                            });
                }
            }
        } catch (FarmException | InputException e) {
            LOG.debug("The worker's health check names this problem", e);
        }
    }

    @Internal
    public KeptOutputs outputs() {
        return outputs;
    }

    public List<JobRunner> runners() {
        return served.stream().map(Served::runner).toList();
    }

    public List<Platform> platforms() {
        return runners().stream().map(JobRunner::platform).toList();
    }

    @Override
    public void close() {
        threads.close();
        sandboxes.forEach(DockerSandbox::close);
        engine.close();
        lock.close();
    }

    private Served serve(String reference, DockerEngine.Image image) {
        DockerSandbox sandbox = new DockerSandbox(engine, reference, image, layout, containers, disk);
        try {
            JobRunner runner = new JobRunner(analyzers, sandbox, descriptions.describe(image, sandbox));
            sandboxes.add(sandbox);
            return new Served(reference, sandbox, runner);
        } catch (RuntimeException e) {
            sandbox.close();
            throw e;
        }
    }

    private Set<Path> mountsInUse() {
        return sandboxes.stream().flatMap(DockerSandbox::mountsInUse).collect(Collectors.toSet());
    }

    private static Path privateFolder(Path folder) throws IOException {
        return Files.setPosixFilePermissions(
                Files.createDirectories(folder), PosixFilePermissions.fromString("rwx------"));
    }
}
