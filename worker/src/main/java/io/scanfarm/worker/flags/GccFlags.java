package io.scanfarm.worker.flags;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.worker.session.JobSession;
import java.util.ArrayList;
import java.util.List;

/** Gives a compiler a unit's flags and headers: the unit's own compiler, or a GCC for the same target. */
public final class GccFlags {
    private final Memo<Question, Negotiation.Result> answers = new Memo<>(1024);

    private record Question(Digest platform, String program, Language language, List<Flag> flags) {}

    /** The program and its flags, without warning flags and without the source. */
    public List<String> command(JobSession session, String program) {
        Toolchain toolchain = session.toolchain();
        List<String> command =
                new ArrayList<>(List.of(program, "-x", toolchain.language().compilerName()));
        // A precompiled header may be older than its source. GCC only takes one as the first file included.
        command.addAll(List.of("-include", "/dev/null"));
        boolean own = session.isOnBuildMachine() && program.equals(toolchain.compiler());
        if (!own || hasMacroPrefixMap(toolchain)) {
            command.addAll(BuildFlags.relativeFileMacro(session));
        }
        if (own) {
            session.command().flags().stream()
                    .filter(flag -> !flag.isWarning())
                    .forEach(flag -> command.addAll(flag.words()));
            // The build may have had these from the environment, which jobs do not inherit.
            command.addAll(BuildFlags.each("-isystem", toolchain.includes()));
            return command;
        }
        Negotiation.Result answer = negotiate(session, program);
        session.dropped(answer.dropped().stream()
                .filter(session.command().flags()::contains)
                .toList());
        command.addAll(Flag.words(answer.kept()));
        command.add("-nostdinc");
        if (BuildFlags.usesBuiltinHeaders(session)) {
            command.addAll(List.of("-iwithprefix", "include", "-iwithprefix", "include-fixed"));
        }
        command.addAll(BuildFlags.each("-idirafter", toolchain.includesAfterBuiltins()));
        if (toolchain.defines("_STDC_PREDEF_H")) {
            command.addAll(List.of("-include", "stdc-predef.h"));
        }
        command.addAll(Flag.words(BuildFlags.preprocessor(session)));
        command.addAll(BuildFlags.each("-isystem", toolchain.includesBeforeBuiltins()));
        return command;
    }

    /** Whether the build's compiler can make {@code __FILE__} relative. */
    public static boolean hasMacroPrefixMap(Toolchain toolchain) {
        return toolchain.majorVersion() >= (toolchain.family() == Toolchain.Family.GCC ? 8 : 10);
    }

    private Negotiation.Result negotiate(JobSession session, String program) {
        Language language = session.toolchain().language();
        List<Flag> offered = BuildFlags.negotiable(session);
        return answers.get(
                new Question(session.platform().identity(), program, language, offered),
                () -> Negotiation.of(offered, flags -> {
                            List<String> trial = new ArrayList<>(List.of(
                                    program, "-x", language.compilerName(), "-w", "-fsyntax-only", "/dev/null"));
                            trial.addAll(Flag.words(flags));
                            return session.ask(trial);
                        })
                        .orElseThrow(() -> new InputException(
                                program + " cannot compile an empty " + language.compilerName() + " file")));
    }
}
