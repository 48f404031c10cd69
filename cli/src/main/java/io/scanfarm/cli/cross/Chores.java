package io.scanfarm.cli.cross;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.Chore;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.snapshot.FileDigests;
import io.scanfarm.coordinator.snapshot.InputRules;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.snapshot.NeededPaths;
import io.scanfarm.coordinator.snapshot.SnapshotBuilder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs jobs that are no analysis, each in the image that it names.
 *
 * @param timeoutSeconds of each job
 */
public record Chores(
        Backend backend,
        Environment environment,
        SourceRoot root,
        CacheFolder cache,
        CachePolicy policy,
        int timeoutSeconds) {
    private static final LocalSnapshot NO_FILES = new LocalSnapshot(new Snapshot(List.of()), Map.of(), Map.of());

    /** A command for an image. */
    public record Request(Platform image, CompileCommand command) {}

    /** One result for each target. */
    public List<JobResult> runFor(List<Target> targets, Chore chore, AnalyzerSettings settings) {
        return run(
                targets.stream()
                        .map(target -> new Request(target.image(), target.command()))
                        .toList(),
                chore,
                settings);
    }

    /** One result for each request. */
    List<JobResult> run(List<Request> requests, Chore chore, AnalyzerSettings settings) {
        List<Unit> units = IntStream.range(0, requests.size())
                .mapToObj(id -> new Unit(id, requests.get(id).command(), id, 0))
                .toList();
        ScanContext context = new ScanContext(
                root,
                null,
                requests.stream()
                        .map(request -> Toolchain.unaskedIn(request.image(), request.command()))
                        .toList(),
                new TreeMap<>(Map.of(chore.label(), settings)),
                timeoutSeconds,
                environment.variable("SCANFARM_CACHE_SALT").orElse(""),
                false);
        FileDigests digests = new FileDigests(Optional.of(cache.digests()).filter(unused -> policy.enabled()), root);
        Supplier<LocalSnapshot> snapshot = () -> units.stream()
                        .allMatch(unit -> unit.command().directory().equals("/"))
                ? NO_FILES
                : SnapshotBuilder.build(NeededPaths.of(context, units), new InputRules(root, cache.path()), digests);
        Collector collector = new Collector(chore, units.size(), environment.console());
        try {
            backend.run(new Backend.Work(context, units, policy, digests, snapshot), collector);
        } finally {
            digests.save();
        }
        return List.copyOf(collector.results.values());
    }

    private static final class Collector implements Backend.Observer {
        private final SortedMap<Integer, JobResult> results = new ConcurrentSkipListMap<>();
        private final Chore chore;
        private final int jobs;
        private final Console console;

        Collector(Chore chore, int jobs, Console console) {
            this.chore = chore;
            this.jobs = jobs;
            this.console = console;
        }

        @Override
        public void finished(List<JobResult> batch) {
            batch.forEach(result -> results.put(result.unit(), result));
        }

        @Override
        public void progress(double workDone) {
            if (console.isInteractive()) {
                console.status(results.size() + "/" + Words.count(jobs, chore.label() + " job"));
            }
        }
    }
}
