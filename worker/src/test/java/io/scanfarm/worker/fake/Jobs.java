package io.scanfarm.worker.fake;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.label.CheckerLabels;
import io.scanfarm.worker.Analyzers;
import io.scanfarm.worker.JobRunner;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Jobs on {@code /p/src/a.c}, and a platform with a few checkers of each analyzer. */
public final class Jobs {
    public static final Platform PLATFORM = new Platform(
            "host",
            Digest.of("host"),
            "x86_64-linux-gnu",
            List.of(
                    analyzer(
                            "clangsa",
                            "clang",
                            "22.1.0",
                            "core.DivideZero",
                            "core.FixedAddressDereference",
                            "unix.Errno",
                            "optin.taint.TaintedDiv"),
                    analyzer(
                            "clang-tidy",
                            "clang-tidy",
                            "22.1.0",
                            "bugprone-infinite-loop",
                            "clang-diagnostic-format",
                            "readability-magic-numbers"),
                    analyzer("cppcheck", "cppcheck", "2.10", "cppcheck-zerodiv"),
                    analyzer("gcc", "gcc", "12.2.0", "gcc-double-free")));

    private Jobs() {}

    public static ScanContext context(Toolchain toolchain) {
        return new ScanContext(new SourceRoot("/p"), null, List.of(toolchain), new TreeMap<>(), 60, "", false);
    }

    public static Job job(String analyzer, Flag... flags) {
        CompileCommand command = new CompileCommand("/p/build", "/p/src/a.c", "cc", Language.C, List.of(flags));
        return new Job(
                "scan", 1, Digest.of(Json.write(context(Toolchains.HOST))), new Unit(0, command, 0, 7), analyzer, 0);
    }

    public static JobRunner runnerIn(FakeSandbox sandbox) {
        return new JobRunner(new Analyzers(), sandbox, PLATFORM);
    }

    private static AnalyzerInfo analyzer(String name, String program, String version, String... checkers) {
        return new AnalyzerInfo(
                name,
                version,
                "/bin/" + program,
                Digest.of(version),
                List.of(Language.C),
                List.of(),
                name.equals("gcc"),
                Stream.of(checkers)
                        .map(checker -> CheckerLabels.checker(checker, ""))
                        .toList(),
                List.of(),
                List.of());
    }
}
