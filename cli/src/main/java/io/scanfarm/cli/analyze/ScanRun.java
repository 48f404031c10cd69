package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Console;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Plan;
import io.scanfarm.report.directory.ReportWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Follows one scan from its plan to its report. */
final class ScanRun implements Backend.Observer {
    private final Subjects scan;
    private final Backend backend;
    private final ProbedUnits units;
    private final ReportWriter report;
    private final Phases phases;
    private final Console console;

    private final Optional<Path> savedCommands;
    private Progress progress;

    /**
     * What is analysed, and by what.
     *
     * @param analyzersNamed whether the user chose the analyzers, so that one which cannot run is a failure
     */
    record Subjects(ProbedUnits units, List<AnalyzerInfo> analyzers, boolean analyzersNamed) {}

    ScanRun(
            Subjects scan,
            Backend backend,
            ReportWriter report,
            Phases phases,
            Console console,
            Optional<Path> savedCommands) {
        this.scan = scan;
        this.backend = backend;
        this.units = scan.units();
        this.report = report;
        this.phases = phases;
        this.console = console;

        this.savedCommands = savedCommands;
        this.progress = new Progress(console, 0, System::nanoTime);
    }

    ReportWriter.Summary execute(Backend.Work work) {
        try {
            // A change may reach no unit, and its report is then empty.
            if (!units.all().isEmpty()) {
                backend.run(work, this);
            }
        } finally {
            work.digests().save();
        }
        phases.end("analyze");
        return report.commit(phases.millis(), Instant.now());
    }

    @Override
    public void planned(Plan plan) {
        List<JobResult> failed = new ArrayList<>();
        units.problems()
                .forEach((unit, problem) -> scan.analyzers().stream()
                        .filter(analyzer -> analyzer.languages()
                                .contains(units.all().get(unit).command().language()))
                        .forEach(analyzer -> failed.add(
                                JobResult.notRun(unit, analyzer.name(), Failure.of(Failure.Kind.INPUT, problem), 0))));
        for (Plan.Gap gap : plan.gaps()) {
            String problem = explain(gap);
            if (!scan.analyzersNamed()) {
                report.notice(problem + ". The other analyzers ran.");
            } else {
                units.runnable().stream()
                        .filter(unit -> unit.toolchain() == gap.toolchain())
                        .forEach(unit -> failed.add(JobResult.notRun(
                                unit.id(), gap.analyzer(), Failure.of(Failure.Kind.INPUT, problem), 0)));
            }
        }
        int jobs = plan.jobCount(units.runnable()) + failed.size();
        if (jobs == 0) {
            throw new InputException(
                    "none of the analyzers can analyse these units: gcc only analyses C, and only for its own target. Add clangsa, clang-tidy or cppcheck.");
        }
        progress = new Progress(console, jobs, System::nanoTime);
        finished(failed);
    }

    private String explain(Plan.Gap gap) {
        Toolchain toolchain = units.toolchains().get(gap.toolchain());
        String problem = gap.analyzer() + " cannot analyse for " + toolchain.target();
        return toolchain.image() != null
                ? problem + ": the image that has the compiler has no " + gap.analyzer() + " for it"
                : problem + ": that takes GCC " + AnalyzerInfo.FIRST_GCC + " or newer for this target. "
                        + backend.explainNoImage(toolchain.target());
    }

    @Override
    public void finished(List<JobResult> results) {
        for (JobResult result : results) {
            report.add(result);
            progress.count(result);
            savedCommands.ifPresent(folder -> SavedCommands.write(
                    folder.resolve(units.all().get(result.unit()).resultName(result.analyzer())), result.commands()));
        }
    }

    @Override
    public void progress(double workDone) {
        progress.show(workDone);
    }

    @Override
    public void phaseEnded(String name) {
        phases.end(name);
    }
}
