package io.scanfarm.cli.cross;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Console;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.ImageJobs;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.snapshot.FileDigests;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.coordinator.submit.Sources;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs the jobs that probe, configure and test, each in the image that it names.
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

    /**
     * One result for each target.
     *
     * @deprecated use the form that takes a {@link JobSpec}
     */
    @Deprecated
    public List<JobResult> runFor(List<Target> targets, io.scanfarm.common.job.Chore chore, AnalyzerSettings settings) {
        return runFor(targets, image -> chore.toSpec(image, settings));
    }

    /** One result for each target, of the job that {@code specFor} gives for the target's image. */
    public List<JobResult> runFor(List<Target> targets, Function<JobSpec.Image, JobSpec> specFor) {
        return run(
                targets.stream()
                        .map(target -> new Request(target.image(), target.command()))
                        .toList(),
                specFor);
    }

    /** One result for each request. */
    List<JobResult> run(List<Request> requests, Function<JobSpec.Image, JobSpec> specFor) {
        ImageJobs jobs = ImageJobs.of(
                root,
                requests.stream()
                        .map(request -> specFor.apply(JobSpec.Image.of(request.image())))
                        .toList(),
                requests.stream().map(Request::command).toList(),
                timeoutSeconds,
                environment.variable("SCANFARM_CACHE_SALT").orElse(""));
        ScanContext context = jobs.context();
        List<Unit> units = jobs.units();
        FileDigests digests = Sources.digests(root, cache, policy.enabled());
        Supplier<LocalSnapshot> snapshot =
                () -> units.stream().allMatch(unit -> unit.command().directory().equals("/"))
                        ? NO_FILES
                        : Sources.snapshot(context, units, cache, digests);
        Collector collector = new Collector(context.specs(), environment.console());
        try {
            backend.run(new Backend.Work(context, units, policy, digests, snapshot), collector);
        } finally {
            digests.save();
        }
        return List.copyOf(collector.results.values());
    }

    private static final class Collector implements Backend.Observer {
        private final SortedMap<Integer, JobResult> results = new ConcurrentSkipListMap<>();
        private final List<JobSpec> specs;
        private final Console console;

        Collector(List<JobSpec> specs, Console console) {
            this.specs = specs;
            this.console = console;
        }

        @Override
        public void finished(List<JobResult> batch) {
            batch.forEach(result -> results.put(result.unit(), result));
        }

        @Override
        public void progress(double workDone) {
            if (console.isInteractive()) {
                console.status(results.size() + "/"
                        + Words.count(specs.size(), specs.get(0).name() + " job"));
            }
        }
    }
}
