package io.scanfarm.cli.test;

import io.scanfarm.cli.cross.Target;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.TestRun;
import java.util.List;
import java.util.Optional;

/** What became of one target's test job. */
record TargetResult(Target target, JobResult job) {
    /** Nothing if the project could not be built and tested. */
    Optional<TestRun> run() {
        return job.outcome() instanceof TestRun run ? Optional.of(run) : Optional.empty();
    }

    List<TestRun.Case> cases() {
        return run().map(TestRun::cases).orElse(List.of());
    }

    /** Why there is no {@link #run}. */
    Failure failure() {
        return Failure.in(job.outcome());
    }

    long count(TestRun.Status... statuses) {
        return cases().stream()
                .filter(test -> List.of(statuses).contains(test.status()))
                .count();
    }

    /** What the compiler, the linker or CMake said, if the cause is not all. */
    String messages() {
        Failure failure = failure();
        if (failure.command() == null) {
            return "";
        }
        // CMake's standard output is only its list of checks.
        boolean configuring =
                failure.command().arguments().get(0).equals("cmake") && failure.kind() == Failure.Kind.INPUT;
        return ((configuring ? "" : failure.stdout()) + failure.stderr()).strip();
    }
}
