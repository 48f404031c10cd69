package io.scanfarm.worker;

import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Chore;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Reads;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.job.Usage;
import io.scanfarm.worker.cmake.Configure;
import io.scanfarm.worker.cmake.Ctest;
import io.scanfarm.worker.declared.DeclaredAnalyzer;
import io.scanfarm.worker.idiom.Idioms;
import io.scanfarm.worker.probe.ImageProbe;
import io.scanfarm.worker.sandbox.DamagedInputs;
import io.scanfarm.worker.sandbox.Sandbox;
import io.scanfarm.worker.sandbox.Workspace;
import io.scanfarm.worker.session.JobFailed;
import io.scanfarm.worker.session.JobSession;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** Runs one job at a time in a sandbox, from any number of threads. */
public final class JobRunner {
    private final Analyzers analyzers;
    private final Sandbox sandbox;
    private final Platform platform;
    private final Idioms idioms = new Idioms();
    private final Memo<String, Optional<String>> observer = new Memo<>(1);

    public JobRunner(Analyzers analyzers, Sandbox sandbox, Platform platform) {
        this.analyzers = analyzers;
        this.sandbox = sandbox;
        this.platform = platform;
    }

    public Platform platform() {
        return platform;
    }

    /** Whether the reads of jobs can be observed. */
    public boolean observes() {
        return strace().isPresent();
    }

    private Function<JobSession, Outcome> analysisBy(String name) {
        return session -> analyzers
                .named(name)
                .map(analyzer -> idioms.filter(analyzer.analyze(session), session))
                .or(() -> Declaration.in(session.settings()).map(tool -> DeclaredAnalyzer.analyze(session, tool)))
                .orElseThrow(() -> new FarmException("this worker does not know " + name));
    }

    private static Function<JobSession, Outcome> workOf(Chore chore) {
        return switch (chore) {
            case PROBE -> ImageProbe::run;
            case CONFIGURE -> Configure::run;
            case TEST -> Ctest::run;
        };
    }

    private Optional<String> strace() {
        return observer.get(platform.name(), () -> new Discovery(analyzers, sandbox).observer());
    }

    /**
     * A unit that cannot be analysed is an outcome like any other.
     *
     * @throws FarmException if the sandbox fails
     */
    public Attempt run(Job job, ScanContext context) {
        try {
            return runIn(sandbox, job, context);
        } catch (DamagedInputs e) {
            LoggerFactory.getLogger(JobRunner.class).warn("Job {} runs again: {}", job.id(), e.getMessage());
            return runIn(sandbox, job, context);
        }
    }

    /** For a job that ran out of memory. */
    public Attempt runWithMoreMemory(Job job, ScanContext context) {
        try (Sandbox larger = sandbox.withMoreMemory().orElse(null)) {
            return runIn(larger == null ? sandbox : larger, job, context);
        }
    }

    public boolean sandboxWorks() {
        return sandbox.works();
    }

    private Attempt runIn(Sandbox place, Job job, ScanContext context) {
        Optional<Chore> chore = Chore.named(job.analyzer());
        Function<JobSession, Outcome> work = chore.map(JobRunner::workOf).orElseGet(() -> analysisBy(job.analyzer()));
        // A build's processes each have their own working folder, which the reader of strace's log cannot follow.
        boolean builds = chore.isPresent() && chore.get() != Chore.PROBE;
        Optional<String> strace = builds ? Optional.empty() : strace();
        long startedAt = System.currentTimeMillis();
        try (Workspace workspace = builds
                ? place.openForBuild(job.scan(), context.snapshot())
                : place.open(job.scan(), context.snapshot())) {
            JobSession session = new JobSession(job, context, platform, workspace, strace);
            Attempt attempt;
            try {
                attempt = session.attempt(work.apply(session), startedAt);
            } catch (JobFailed e) {
                attempt = session.attempt(e.failure(), startedAt);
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
