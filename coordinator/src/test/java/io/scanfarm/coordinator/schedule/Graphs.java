package io.scanfarm.coordinator.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.Reads;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.common.snapshot.SnapshotTrees;
import io.scanfarm.coordinator.cache.SnapshotInputs;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Scans with made-up graphs. Job number n works on unit n, whose file has n in its name. */
final class Graphs {
    static final String QUEUE = "q";
    static final Analysis CLEAN = new Analysis(List.of(), List.of(), List.of(), List.of());

    private static final SourceRoot ROOT = new SourceRoot("/p");
    private static final Snapshot NO_FILES = new Snapshot(List.of());
    private static final Plan.Route ROUTE = new Plan.Route(0, "gcc", QUEUE, Digest.of("image"));
    static final Toolchain GCC = new Toolchain(
            "gcc",
            Toolchain.Family.GCC,
            12,
            "x86_64-linux-gnu",
            Language.C,
            "gnu17",
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            new TreeMap<>(),
            null);

    private Graphs() {}

    /** An analysis. Its size decides how long it is expected to take. */
    static JobGraph.Node analysis(int number, long kilobytes, Integer... needs) {
        return node(number, kilobytes, "", new JobSpec.Analyze("gcc"), List.of(needs));
    }

    /** A step. Another version of it has another key. */
    static JobGraph.Node step(int number, String version, Integer... needs) {
        return node(number, 1, version, new JobSpec.BuildModule("gcc", "m" + number), List.of(needs));
    }

    static Scan scan(
            String id, String space, CachePolicy policy, List<JobGraph.Node> nodes, Consumer<List<JobResult>> results) {
        ScanContext context = new ScanContext(ROOT, NO_FILES, List.of(GCC), new TreeMap<>(), 60, "", false);
        return new Scan(
                id,
                context,
                Digest.of(id),
                nodes.stream().map(JobGraph.Node::unit).toList(),
                new Plan(List.of(ROUTE), List.of()),
                policy,
                new SnapshotInputs(ROOT, NO_FILES, new SnapshotTrees(new MemoryBlobStore()::read)),
                results,
                new Scan.Owner(space, space, Api.Priority.NORMAL),
                new JobGraph(nodes));
    }

    /** What a worker reports when a job has gone well. A step's output depends on nothing but its name. */
    static JobReport succeeded(Job job, BlobStore blobs) {
        return ended(
                job,
                job.spec() instanceof JobSpec.BuildModule step
                        ? new Outputs(new TreeMap<>(
                                Map.of(step.module(), blobs.put(step.module().getBytes(UTF_8)))))
                        : CLEAN,
                blobs);
    }

    static JobReport ended(Job job, Outcome outcome, BlobStore blobs) {
        // Each job has a blob of its own, since the scheduler discards one that it has read.
        Reads reads = new Reads(Reads.Coverage.COMPLETE, new TreeMap<>(), false);
        return JobReport.ran(
                job, "w", blobs.putJson(new Attempt(outcome, reads, job.id().hashCode(), Usage.NONE, List.of())));
    }

    private static JobGraph.Node node(int number, long kilobytes, String version, JobSpec spec, List<Integer> needs) {
        CompileCommand command = new CompileCommand(
                "/p", "/p/" + number + ".c", "gcc", Language.C, List.of(new Flag("-D", "V=" + version)));
        return new JobGraph.Node(new Unit(number, command, 0, 1024 * kilobytes), spec, ROUTE, needs);
    }
}
