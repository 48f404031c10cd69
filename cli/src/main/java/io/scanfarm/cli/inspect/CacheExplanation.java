package io.scanfarm.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.cache.DiskInputs;
import io.scanfarm.coordinator.cache.History;
import io.scanfarm.coordinator.cache.Lookup;
import io.scanfarm.coordinator.cache.ResultCache;
import io.scanfarm.coordinator.snapshot.FileDigests;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code cache explain}: why a file's jobs last ran, and on this machine whether they would run now. */
record CacheExplanation(Environment environment, ResultCache cache, Optional<FarmHttp> farm) {
    void print(Path given) {
        Path file = Folders.canonical(given.resolveSibling(".")).resolve(given.getFileName());
        List<History.Run> runs = new ArrayList<>();
        // History is kept by the path below the source root, and any folder above the file may be that root.
        for (Path root = file.getParent(); root != null && runs.isEmpty(); root = root.getParent()) {
            String folder = root.toString();
            List<History.Run> all = history(
                            root.getParent() == null
                                    ? file.toString()
                                    : root.relativize(file).toString())
                    .runs();
            all.stream()
                    .filter(run -> run.root().equals(folder) || run.key().file().startsWith("/"))
                    .forEach(runs::add);
        }
        if (runs.isEmpty()) {
            throw new InputException("the cache knows of no job that ran for " + file
                    + " in this checkout. Name a unit's source file, and not a header.");
        }
        SourceRoot root = new SourceRoot(runs.get(0).root());
        ResultCache.View now = cache.viewOf(
                root,
                new DiskInputs(
                        root,
                        new FileDigests(Optional.of(cache.folder().digests()), root),
                        () -> new LocalSnapshot(new Snapshot(List.of()), Map.of(), Map.of())));
        runs.sort(Comparator.comparing(run -> run.key().analyzer()));
        for (History.Run run : runs) {
            environment
                    .console()
                    .print(run.key().analyzer() + " for " + run.key().target());
            environment
                    .console()
                    .print("  last ran " + Instant.ofEpochSecond(run.epochMillis() / 1000) + " for "
                            + Words.duration(run.runMs()) + ": " + run.miss());
            if (farm.isEmpty()) {
                environment
                        .console()
                        .print("  with the same command now: "
                                + (now.lookupAgain(run) instanceof Lookup.Miss miss
                                        ? "would run: " + miss.detail()
                                        : "cached"));
            }
        }
    }

    private History history(String portableFile) {
        return farm.map(http ->
                        http.get("/cache/history?file=" + URLEncoder.encode(portableFile, UTF_8), History.class))
                .orElseGet(() -> cache.history("", portableFile));
    }
}
