package io.scanfarm.cli.backend;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.job.Forecast;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.worker.ImagePlatforms;
import io.scanfarm.worker.analyzer.Analyzer;
import io.scanfarm.worker.docker.DockerEngine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Observer;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Runs scans in containers of this machine's Docker engine, as a worker would, with no coordinator. */
public final class DockerBackend implements Backend {
    private final Environment environment;
    private final CacheFolder cache;
    private final Settings settings;
    private final LocalRuns runs;
    private final CurrentBlobs blobs = new CurrentBlobs();
    // Both guarded by this.
    private List<String> installed = List.of();
    private @Nullable ImagePlatforms images;

    /**
     * What is asked of the containers.
     *
     * @param images those that the user named; they come before the ones tagged {@code scanfarm/NAME}
     * @param targets if images have these names, no others are started
     */
    public record Settings(List<String> images, List<String> targets, int slots, long memoryPerJobBytes) {}

    public DockerBackend(Environment environment, CacheFolder cache, Settings settings) {
        this.environment = environment;
        this.cache = cache;
        this.settings = settings;
        this.runs = new LocalRuns(cache, settings.slots());
    }

    @Override
    public String where() {
        return "in Docker, " + runs.slots() + " at a time";
    }

    @Override
    public List<Platform> platforms() {
        return images().platforms();
    }

    @Override
    public String explainAbsence(Analyzer analyzer) {
        return "no image has " + analyzer.name() + "; add it to one";
    }

    @Override
    public synchronized String explainNoImage(String target) {
        return "Docker has no image for " + target + "; it has "
                + (installed.isEmpty() ? "none" : String.join(", ", installed))
                + ". Build one with images/build, or name one with --image";
    }

    @Override
    public void run(Work work, Observer observer) {
        LocalRuns.Setting setting = setting(work);
        observer.phaseEnded("snapshot");
        runs.run(work, setting, observer);
    }

    @Override
    public Forecast forecast(Work work) {
        return runs.forecast(work, setting(work));
    }

    private LocalRuns.Setting setting(Work work) {
        LocalSnapshot snapshot = work.snapshot().get();
        BlobStore own = new SnapshotBlobs(snapshot);
        blobs.current = own;
        ScanContext context = work.context().withSnapshot(snapshot.snapshot());

        return new LocalRuns.Setting(context, platforms(), own, () -> images().runners());
    }

    @Override
    public synchronized void close() {
        runs.close();
        try (ImagePlatforms started = images) {
            if (started != null) {
                started.tidy();
            }
        }
    }

    private synchronized ImagePlatforms images() {
        if (images == null) {
            images = new ImagePlatforms(
                    new ImagePlatforms.Settings("local", chooseImages(), freeFolder(), settings.memoryPerJobBytes()),
                    environment.variables(),
                    blobs);
        }
        return images;
    }

    private List<String> chooseImages() {
        Map<String, String> byName = new TreeMap<>();
        try (DockerEngine engine = new DockerEngine(environment.variables())) {
            settings.images()
                    .forEach(reference -> byName.put(engine.image(reference).name(), reference));
            // An image that was built FROM another and kept its name must be asked for, or it would pose as that one.
            engine.installed().forEach(reference -> {
                String name = engine.image(reference).name();
                if (reference.equals("scanfarm/" + name + ":latest")) {
                    byName.putIfAbsent(name, reference);
                }
            });
        }
        installed = List.copyOf(byName.keySet());
        if (installed.isEmpty()) {
            throw new InputException(explainNoImage(
                            settings.targets().isEmpty() ? "scanfarm's jobs" : String.join(", ", settings.targets()))
                    + ".");
        }
        if (!settings.targets().isEmpty() && installed.containsAll(settings.targets())) {
            byName.keySet().retainAll(settings.targets());
        }
        return List.copyOf(byName.values());
    }

    /** The first that no other scanfarm is using. Sources that an earlier run laid out there serve again. */
    private Path freeFolder() {
        for (int number = 1; ; number++) {
            Path folder = cache.builds().resolve("docker-" + number);
            if (!FolderLock.isTaken(folder)) {
                return folder;
            }
        }
    }

    /** The images outlive each scan, and its blobs. */
    private static final class CurrentBlobs implements BlobStore {
        private volatile BlobStore current = new MemoryBlobStore();

        @Override
        public Digest put(byte[] content) {
            return current.put(content);
        }

        @Override
        public Optional<byte[]> find(Digest digest) {
            return current.find(digest);
        }

        @Override
        public void discard(Digest digest) {
            current.discard(digest);
        }
    }
}
