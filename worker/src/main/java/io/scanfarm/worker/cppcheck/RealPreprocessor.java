package io.scanfarm.worker.cppcheck;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.worker.clangsa.ClangSa;
import io.scanfarm.worker.flags.ClangFlags;
import io.scanfarm.worker.flags.GccFlags;
import io.scanfarm.worker.gcc.GccAnalyzer;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The preprocessor of a real compiler, for what Cppcheck's cannot tell. */
final class RealPreprocessor {
    private static final String OUTPUT = "preprocessed";
    private static final Pattern LINE_MARKER = Pattern.compile("# \\d+ \"(.*)\"([ \\d]*)");
    private static final Pattern CONSTANT = Pattern.compile(
            "#define (?!NULL )(?:_*[A-Z]\\w*|__\\w+) .*|#define __GLIBC_PREREQ\\(.*|#define __GNUC_PREREQ\\(.*");
    private static final String FEATURE_TESTS = Stream.of(
                    "attribute", "builtin", "cpp_attribute", "c_attribute", "feature", "extension", "include")
            .map(test -> "#ifndef __has_" + test + "\n#define __has_" + test + "(x) 0\n#endif\n")
            .collect(Collectors.joining());

    private final GccFlags gcc = new GccFlags();
    private final ClangFlags clang = new ClangFlags(ClangSa::parseOnly);

    /** Fails the job if a header is missing or an {@code #error} is reached. */
    void verify(JobSession session) {
        run(session, List.of("-M"));
    }

    /** The constants that the unit's system headers define, as a header. */
    String systemMacros(JobSession session) {
        run(session, List.of("-E", "-dD"));
        StringBuilder header = new StringBuilder(FEATURE_TESTS);
        boolean inSystemHeader = false;
        for (String line : session.scratch().readText(OUTPUT).split("\n")) {
            Matcher marker = LINE_MARKER.matcher(line);
            if (marker.matches()) {
                inSystemHeader =
                        marker.group(2).contains("3") && !marker.group(1).startsWith("<");
            } else if (inSystemHeader
                    && (line.startsWith("#undef ") || CONSTANT.matcher(line).matches())) {
                header.append(line).append('\n');
            }
        }
        return header.toString();
    }

    private void run(JobSession session, List<String> mode) {
        Function<List<String>, Run> preprocess = start -> {
            List<String> command = new ArrayList<>(start);
            command.addAll(mode);
            command.addAll(List.of(
                    "-w",
                    "-o",
                    session.scratch().path(OUTPUT),
                    session.command().file()));
            return session.run(command, session.command().directory());
        };
        Toolchain toolchain = session.toolchain();
        Optional<AnalyzerInfo> sameGcc = session.platform()
                .analyzer(GccAnalyzer.NAME)
                .filter(info -> toolchain.family() == Toolchain.Family.GCC
                        && info.targets().contains(toolchain.target()));
        Optional<Run> run;
        if (session.isOnBuildMachine() || sameGcc.isPresent()) {
            run = Optional.of(preprocess.apply(gcc.command(
                    session,
                    session.isOnBuildMachine()
                            ? toolchain.compiler()
                            : sameGcc.orElseThrow().program())));
        } else {
            run = session.platform()
                    .analyzer(ClangSa.NAME)
                    .map(info -> clang.run(
                            session,
                            flags -> preprocess.apply(Stream.concat(Stream.of(info.program()), flags.stream())
                                    .toList())));
        }
        if (run.isPresent() && !run.get().succeeded()) {
            throw session.failed(run.get());
        }
    }
}
