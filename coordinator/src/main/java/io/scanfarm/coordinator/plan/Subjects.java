package io.scanfarm.coordinator.plan;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a scan analyses, and by what.
 *
 * @param analyzersNamed whether the user chose the analyzers, so that one which cannot run is a failure
 */
public record Subjects(ProbedUnits units, List<AnalyzerInfo> analyzers, boolean analyzersNamed) {
    /** The failures of the jobs that a plan cannot even start. {@code noImage} says what to do about a target. */
    public List<JobResult> failuresBeside(Plan plan, UnaryOperator<String> noImage) {
        List<JobResult> failed = new ArrayList<>();
        units.problems()
                .forEach((unit, problem) -> analyzers.stream()
                        .filter(analyzer -> analyzer.languages()
                                .contains(units.all().get(unit).command().language()))
                        .forEach(analyzer -> failed.add(
                                JobResult.notRun(unit, analyzer.name(), Failure.of(Failure.Kind.INPUT, problem), 0))));
        for (Plan.Gap gap : analyzersNamed ? plan.gaps() : List.<Plan.Gap>of()) {
            Failure failure = Failure.of(Failure.Kind.INPUT, explain(gap, noImage));
            units.runnable().stream()
                    .filter(unit -> unit.isReported() && unit.toolchain() == gap.toolchain())
                    .forEach(unit -> failed.add(JobResult.notRun(unit.id(), gap.analyzer(), failure, 0)));
        }
        return failed;
    }

    /** What the user should know of the jobs that a plan leaves out, and that nobody asked for by name. */
    public List<String> noticesBeside(Plan plan, UnaryOperator<String> noImage) {
        return plan.gaps().stream()
                .filter(gap -> !analyzersNamed)
                .map(gap -> explain(gap, noImage) + ". The other analyzers ran.")
                .toList();
    }

    /** The jobs that a report will have, if there is any. */
    public int jobCount(Plan plan) {
        int jobs = plan.jobCount(units.runnable())
                + failuresBeside(plan, target -> "").size();
        if (jobs == 0) {
            throw new InputException(
                    "none of the analyzers can analyse these units: gcc only analyses C, and only for its own target. Add clangsa, clang-tidy or cppcheck.");
        }
        return jobs;
    }

    private String explain(Plan.Gap gap, UnaryOperator<String> noImage) {
        Toolchain toolchain = units.toolchains().get(gap.toolchain());
        String problem = gap.analyzer() + " cannot analyse for " + toolchain.target();
        return toolchain.image() != null
                ? problem + ": the image that has the compiler has no " + gap.analyzer() + " for it"
                : problem + ": that takes GCC " + AnalyzerInfo.FIRST_GCC + " or newer for this target. "
                        + noImage.apply(toolchain.target());
    }
}
