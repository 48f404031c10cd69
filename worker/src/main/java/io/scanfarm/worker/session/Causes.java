package io.scanfarm.worker.session;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.process.ExitStatus;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the reason for a failure from a tool's output, in words that are equal for every unit that it hits. */
final class Causes {
    private static final Pattern MISSING_HEADER =
            Pattern.compile("error: (?:'([^\n]+)' file not found|([^\n]+): No such file or directory)");
    private static final Pattern FIRST_ERROR = Pattern.compile("(?m)\\b[Ee]rror: (.+?)(?: \\[[\\w,=+.-]+])?$");
    private static final Pattern OUT_OF_MEMORY = Pattern.compile(
            "Killed signal terminated|ERROR: out of memory|std::bad_alloc'|: out of memory allocating|virtual memory exhausted");
    private static final Pattern CRASH = Pattern.compile("PLEASE submit a bug report|internal compiler error:");
    private static final Pattern REFUSED_BY_CLANG = Pattern.compile("\\d+ errors? generated");
    private static final Pattern GCC_EXTENSION = Pattern.compile(
            "error: (function definition is not allowed here|fields must have a constant size|.* (constraint|register name) '.*|invalid operand for inline asm.*)");
    private static final int LONGEST = 200;

    private Causes() {}

    static Failure.Kind kind(Run run) {
        if (run.exitCode() == ExitStatus.KILLED
                || OUT_OF_MEMORY.matcher(run.stderr()).find()) {
            return Failure.Kind.MEMORY;
        }
        return ExitStatus.isSignal(run.exitCode())
                        || CRASH.matcher(run.stderr()).find()
                ? Failure.Kind.CRASH
                : Failure.Kind.INPUT;
    }

    static String describe(Run run, String analyzer) {
        Failure.Kind kind = kind(run);
        if (kind == Failure.Kind.MEMORY) {
            return analyzer + " was killed, most likely for lack of memory; lower -j, or give the worker more";
        }
        if (kind == Failure.Kind.CRASH) {
            return analyzer + " crashed";
        }
        Matcher missing = MISSING_HEADER.matcher(run.output());
        if (missing.find()) {
            return "`" + requireNonNullElse(missing.group(1), missing.group(2)) + "` not found; build first?";
        }
        Matcher error = FIRST_ERROR.matcher(run.output());
        String cause = error.find()
                ? error.group(1)
                : run.output().strip().lines().findFirst().orElse(analyzer + " ended with exit code " + run.exitCode());
        return cause.length() > LONGEST ? cause.substring(0, LONGEST) + "..." : cause;
    }

    /** More to say if Clang refused what the build's GCC accepts; else empty. */
    static String gccOnly(Run run, CompileCommand unit) {
        boolean refusedByClang = kind(run) == Failure.Kind.INPUT
                && REFUSED_BY_CLANG.matcher(run.output()).find()
                && !MISSING_HEADER.matcher(run.output()).find();
        if (refusedByClang && unit.has("-fpermissive"::equals)) {
            return ". Only GCC accepts such code, under -fpermissive; mend it, or use --analyzers cppcheck";
        }
        return refusedByClang && GCC_EXTENSION.matcher(run.output()).find()
                ? ". Only GCC accepts such code; put it under #ifndef __clang_analyzer__, or use --analyzers cppcheck gcc"
                : "";
    }
}
