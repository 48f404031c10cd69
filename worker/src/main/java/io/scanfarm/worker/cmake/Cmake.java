package io.scanfarm.worker.cmake;

import io.scanfarm.common.checker.Toolset;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.job.Failure;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs CMake on a job's project, with the toolchain of the job's image. */
final class Cmake {
    private static final Pattern ERROR =
            Pattern.compile("(?m)^CMake Error(?: at (.+?) \\(\\w+\\))?[^:\n]*:\\s*(.+(?:\n  \\S.*)*)");
    private static final Pattern PROGRESS = Pattern.compile("(?m)^\\[\\d+/\\d+] .*\n");
    private static final int LONGEST_CAUSE = 240;

    private final JobSession session;
    private final BuildFolder build;

    Cmake(JobSession session) {
        this.session = session;
        this.build = new BuildFolder(session.scratch());
    }

    BuildFolder folder() {
        return build;
    }

    /** The user's definitions come after ours, and so win. */
    void configure(List<String> definitions) {
        Toolset tools = session.platform().tools();
        List<String> command = new ArrayList<>(List.of(
                "cmake",
                "-S",
                session.command().directory(),
                "-B",
                build.inside(),
                "-G",
                "Ninja",
                "--no-warn-unused-cli",
                "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"));
        if (!tools.toolchainFile().isEmpty()) {
            command.add("-DCMAKE_TOOLCHAIN_FILE=" + tools.toolchainFile());
        }
        if (!tools.emulator().isEmpty()) {
            command.add("-DCMAKE_CROSSCOMPILING_EMULATOR=" + ForeignPrograms.emulator(session));
        }
        command.addAll(definitions);
        command.addAll(Flag.words(session.command().flags()));
        Run run = session.run(command, session.command().directory());
        if (!run.succeeded()) {
            throw session.failed(run, Failure.Kind.INPUT, "CMake failed: " + cause(run.stderr()));
        }
    }

    /** Runs Ninja; what it prints of its progress is left out of the result. */
    Run ninja(List<String> arguments) {
        Run run = session.run(
                Stream.concat(Stream.of("ninja"), arguments.stream()).toList(), build.inside());
        return new Run(
                run.command(), run.exitCode(), PROGRESS.matcher(run.stdout()).replaceAll(""), run.stderr());
    }

    /** CMake's first error, on one line. */
    static String cause(String stderr) {
        Matcher error = ERROR.matcher(stderr);
        String text = error.find()
                ? (error.group(1) == null ? "" : error.group(1) + ": ") + error.group(2)
                : stderr.strip().lines().findFirst().orElse("it gave no reason");
        text = text.replaceAll("\\s+", " ").strip();
        return text.length() > LONGEST_CAUSE ? text.substring(0, LONGEST_CAUSE) + "..." : text;
    }
}
