package io.scanfarm.worker.cmake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.TestRequest;
import io.scanfarm.common.job.TestRun;
import io.scanfarm.worker.analyzer.Hashing;
import io.scanfarm.worker.sandbox.Scratch;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import io.scanfarm.worker.ubsan.UbsanLog;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Builds a project and runs its CTest tests. */
public final class Ctest {
    private static final int OUTPUT_OF_PASSED = 4 << 10;
    private static final int OUTPUT_OF_FAILED = 256 << 10;
    private static final int LARGEST_SANITIZER_LOG = 4 << 20;
    private static final String SANITIZER_LOG = "scanfarm-ubsan";
    private static final String SANITIZE = "-fsanitize=undefined";
    // Options of the top folder, and not CMAKE_C_FLAGS, which many projects overwrite.
    private static final String SANITIZER_OPTIONS = """
            include_guard(GLOBAL)
            add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:%1$s;-g;-funwind-tables>")
            add_link_options(%1$s)
            """.formatted(SANITIZE);

    private final JobSession session;
    private final TestRequest request;
    private final Cmake cmake;

    private Ctest(JobSession session) {
        this.session = session;
        this.request = ((JobSpec.RunTests) session.spec()).request();
        this.cmake = new Cmake(session);
    }

    public static TestRun run(JobSession session) {
        Ctest job = new Ctest(session);
        long start = System.nanoTime();
        job.build();
        long buildMs = Duration.ofNanos(System.nanoTime() - start).toMillis();
        List<TestRun.Case> cases = job.test();
        return new TestRun(cases, buildMs, job.request.sanitize() ? job.sanitizerReports(cases) : null);
    }

    private void build() {
        cmake.configure(
                request.sanitize()
                        ? List.of("-DCMAKE_PROJECT_INCLUDE_BEFORE="
                                + session.support("sanitize.cmake", SANITIZER_OPTIONS))
                        : List.of());
        Run run = cmake.ninja(List.of("-j", Integer.toString(Math.max(1, request.buildJobs()))));
        if (!run.succeeded() && run.output().contains("cannot find -lubsan")) {
            throw session.failed(
                    run,
                    Failure.Kind.INPUT,
                    "this image's compiler has no run-time library for " + SANITIZE + "; test it without --sanitize");
        }
        if (!run.succeeded()) {
            throw session.failed(run);
        }
        ForeignPrograms.wrapTests(session, cmake.folder());
    }

    private List<TestRun.Case> test() {
        String folder = cmake.folder().inside();
        List<String> command = new ArrayList<>(List.of(
                "env",
                // Into files, since a test may swallow what it prints.
                "UBSAN_OPTIONS="
                        + (request.sanitize() ? UbsanLog.OPTIONS + ":log_path=" + folder + "/" + SANITIZER_LOG : ""),
                "ctest",
                "-T",
                "Test",
                "--no-compress-output",
                "--timeout",
                Integer.toString(request.secondsPerTest()),
                "--test-output-size-passed",
                Integer.toString(OUTPUT_OF_PASSED),
                "--test-output-size-failed",
                Integer.toString(OUTPUT_OF_FAILED)));
        if (!request.include().isEmpty()) {
            command.addAll(List.of("-R", request.include()));
        }
        if (!request.exclude().isEmpty()) {
            command.addAll(List.of("-E", request.exclude()));
        }
        Run run = session.run(command, folder);
        if (run.output().contains("RegularExpression::compile")) {
            throw session.failed(run, Failure.Kind.INPUT, "CTest cannot read a regular expression; mend -R or -E");
        }
        List<TestRun.Case> cases = new ArrayList<>();
        for (Path file : cmake.folder()
                .find(name -> name.matches("Testing/[^/]+/Test\\.xml"))
                .values()) {
            try {
                cases.addAll(CtestXml.read(BuildFolder.read(file, Scratch.LARGEST_OUTPUT)));
            } catch (IOException e) {
                throw session.failed(run, Failure.Kind.CRASH, "cannot read CTest's results: " + Errors.describe(e));
            }
        }
        if (cases.isEmpty()
                && (!request.include().isEmpty() || !request.exclude().isEmpty())) {
            throw new InputException("-R and -E leave no test to run");
        }
        if (cases.isEmpty()) {
            throw new InputException("the project has no CTest tests for this target; it needs enable_testing() and"
                    + " add_test(), and perhaps an option such as -D BUILD_TESTING=ON");
        }
        if (!run.succeeded() && cases.stream().noneMatch(test -> test.status().isBad())) {
            throw session.failed(run);
        }
        return cases;
    }

    private Analysis sanitizerReports(List<TestRun.Case> cases) {
        UbsanLog log = new UbsanLog(cmake.folder().inside(), session.root());
        cmake.folder()
                .find(name -> name.startsWith(SANITIZER_LOG + "."))
                .values()
                .forEach(file -> log.add(new String(BuildFolder.read(file, LARGEST_SANITIZER_LOG), UTF_8)));
        // A test that sets UBSAN_OPTIONS itself has its reports in its output.
        cases.forEach(test -> log.add(test.output()));
        Hashing hashing = new Hashing(session);
        return session.analysis(
                log.findings().stream()
                        .map(finding -> hashing.ofDiagnostic(finding, finding.steps()))
                        .toList(),
                List.of());
    }
}
