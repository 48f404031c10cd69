package io.scanfarm.worker;

import io.scanfarm.common.Internal;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.blob.MemoryBlobStore;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Offer;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Reads;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.job.Usage;
import io.scanfarm.worker.clangsa.ClangSa;
import io.scanfarm.worker.clangsa.Shares;
import io.scanfarm.worker.cmake.Configure;
import io.scanfarm.worker.cmake.Ctest;
import io.scanfarm.worker.cppcheck.ProgramPass;
import io.scanfarm.worker.declared.DeclaredAnalyzer;
import io.scanfarm.worker.flags.ClangFlags;
import io.scanfarm.worker.idiom.Idioms;
import io.scanfarm.worker.modules.ModuleBuilder;
import io.scanfarm.worker.observe.Comparisons;
import io.scanfarm.worker.observe.Observer;
import io.scanfarm.worker.probe.ImageProbe;
import io.scanfarm.worker.program.Callers;
import io.scanfarm.worker.program.Indexer;
import io.scanfarm.worker.program.Linker;
import io.scanfarm.worker.sandbox.DamagedInputs;
import io.scanfarm.worker.sandbox.Sandbox;
import io.scanfarm.worker.sandbox.Workspace;
import io.scanfarm.worker.session.JobFailed;
import io.scanfarm.worker.session.JobSession;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.LoggerFactory;

/** Runs one job at a time in a sandbox, from any number of threads. */
public final class JobRunner {
    private final Analyzers analyzers;
    private final Sandbox sandbox;
    private final Platform platform;
    private final Idioms idioms = new Idioms();
    private final Indexer indexer = new Indexer(new ClangFlags(ClangSa::parseOnly));
    private final ModuleBuilder modules = new ModuleBuilder();
    private final Memo<String, Observer> observer = new Memo<>(1);
    private final Comparisons comparisons;

    public JobRunner(Analyzers analyzers, Sandbox sandbox, Platform platform) {
        this(analyzers, sandbox, platform, Optional.empty());
    }

    /** For this machine. In {@code memory} it keeps what it learns about the programs. */
    @Internal
    public JobRunner(Analyzers analyzers, Sandbox sandbox, Platform platform, Optional<Path> memory) {
        this.comparisons = new Comparisons(memory);
        this.analyzers = analyzers;
        this.sandbox = sandbox;
        this.platform = platform;
    }

    public Platform platform() {
        return platform;
    }

    /** Whether the reads of every job can be observed. */
    public boolean observes() {
        return observer().hasStrace();
    }

    /** The one place that tells the kinds of job apart. */
    private Outcome perform(JobSession session) {
        JobSpec spec = session.spec();
        if (spec instanceof JobSpec.Analyze) {
            return analyze(session);
        } else if (spec instanceof JobSpec.AnalyzeShare job) {
            return Shares.asOutput(session, job, analyze(session));
        } else if (spec instanceof JobSpec.JoinShares) {
            return Shares.join(session);
        } else if (spec instanceof JobSpec.RunTool job) {
            return DeclaredAnalyzer.analyze(session, job.tool());
        } else if (spec instanceof JobSpec.BuildModule job) {
            return modules.build(session, job);
        } else if (spec instanceof JobSpec.Index job) {
            return indexer.index(session, job);
        } else if (spec instanceof JobSpec.Link job) {
            return Linker.link(session, job);
        } else if (spec instanceof JobSpec.FindCallers job) {
            return Callers.find(session, job);
        } else if (spec instanceof JobSpec.CheckProgram) {
            return ProgramPass.run(session);
        } else if (spec instanceof JobSpec.ListInputs) {
            return ImageProbe.listInputs(session);
        } else if (spec instanceof JobSpec.Probe) {
            return ImageProbe.run(session);
        } else if (spec instanceof JobSpec.Configure) {
            return Configure.run(session);
        } else if (spec instanceof JobSpec.RunTests) {
            return Ctest.run(session);
        }
        throw new FarmException("this worker cannot run a job of the kind " + spec.name());
    }

    private Analysis analyze(JobSession session) {
        String name = session.spec().analyzer();
        return idioms.analyze(
                analyzers.named(name).orElseThrow(() -> new FarmException("this worker does not know " + name)),
                session);
    }

    private Attempt attempt(JobSession session, long startedAt) {
        try {
            return session.attempt(perform(session), startedAt);
        } catch (JobFailed e) {
            return session.attempt(e.failure(), startedAt);
        }
    }

    private Observer observer() {
        return observer.get(
                platform.name(),
                () -> new Observer(
                        new Discovery(analyzers, sandbox).observer(),
                        Optional.of(comparisons)
                                .filter(unused -> !sandbox.findPrograms("env").isEmpty())));
    }

    /**
     * A unit that cannot be analysed is an outcome like any other.
     *
     * @throws FarmException if the sandbox fails
     */
    public Attempt run(Job job, ScanContext context) {
        return run(job, context, new MemoryBlobStore());
    }

    /** As the other form, for a job that may get blobs from other jobs or make some for them. */
    public Attempt run(Job job, ScanContext context, BlobStore blobs) {
        try {
            return runIn(sandbox, job, context, blobs);
        } catch (DamagedInputs e) {
            LoggerFactory.getLogger(JobRunner.class).warn("Job {} runs again: {}", job.id(), e.getMessage());
            return runIn(sandbox, job, context, blobs);
        }
    }

    /** For a job that ran out of memory. */
    public Attempt runWithMoreMemory(Job job, ScanContext context) {
        return runWithMoreMemory(job, context, new MemoryBlobStore());
    }

    public Attempt runWithMoreMemory(Job job, ScanContext context, BlobStore blobs) {
        try (Sandbox larger = sandbox.withMoreMemory().orElse(null)) {
            return runIn(larger == null ? sandbox : larger, job, context, blobs);
        }
    }

    public boolean sandboxWorks() {
        return sandbox.works();
    }

    Optional<String> sandboxProblem() {
        return sandbox.problem();
    }

    private Attempt runIn(Sandbox place, Job job, ScanContext context, BlobStore blobs) {
        JobSpec spec = job.specIn(context);
        // A build's processes each have their own working folder, which the reader of strace's log cannot follow.
        boolean builds = spec instanceof JobSpec.Configure || spec instanceof JobSpec.RunTests;
        Observer watching = builds ? new Observer(Optional.empty(), Optional.empty()) : observer();
        long startedAt = System.currentTimeMillis();
        try (Workspace workspace = builds
                ? place.openForBuild(job.scan(), context.snapshot())
                : place.open(job.scan(), context.snapshot())) {
            JobSession session = new JobSession(job, context, platform, workspace, watching, blobs);
            Attempt attempt = attempt(session, startedAt);
            Offer offer = job.offer();
            if (offer != null && offer.verify() && session.recall().isAnswered()) {
                attempt = attempt(
                                new JobSession(
                                        job.withOffer(Offer.NOTHING), context, platform, workspace, watching, blobs),
                                startedAt)
                        .verifying(attempt.outcome());
            }
            if (attempt.reads().coverage() == Reads.Coverage.UNKNOWN) {
                workspace.verifyAll();
            } else {
                workspace.verify(attempt.reads().paths().keySet());
            }
            return attempt;
        } catch (InputException e) {
            Reads none = new Reads(Reads.Coverage.UNSTABLE, new TreeMap<>(), false);
            return new Attempt(
                    Failure.of(Failure.Kind.INPUT, Errors.describe(e)), none, startedAt, Usage.NONE, List.of());
        }
    }
}
