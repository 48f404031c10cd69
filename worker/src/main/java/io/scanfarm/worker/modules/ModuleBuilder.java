package io.scanfarm.worker.modules;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.worker.flags.ClangFlags;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import io.scanfarm.worker.tidy.ClangTidy;
import java.util.ArrayList;
import java.util.List;

/** Compiles a C++ module's interface for an analyzer. Only the same version of Clang can read the result, whoever builds the project. */
@Internal
public final class ModuleBuilder {
    private static final String OUTPUT = "module.pcm";

    private final ClangFlags flags =
            new ClangFlags((session, trial, file) -> command(session, trial, List.of("-fsyntax-only", file)));

    public Outputs build(JobSession session, JobSpec.BuildModule spec) {
        CompileCommand unit = session.command();
        Run run = flags.run(
                session,
                translated -> session.run(
                        command(
                                session,
                                translated,
                                List.of(
                                        "-w",
                                        "-Wno-everything",
                                        // As the analyzers see code, and with no tie to the sources' times, which
                                        // differ in each checkout.
                                        "-Xclang",
                                        "-setup-static-analyzer",
                                        "-Xclang",
                                        "-fno-pch-timestamp",
                                        "-Xclang",
                                        "-fmodules-embed-all-files",
                                        "--precompile",
                                        "-o",
                                        session.scratch().path(OUTPUT),
                                        "-x",
                                        "c++-module",
                                        unit.file())),
                        unit.directory()));
        if (!run.succeeded()) {
            throw session.failed(run);
        }
        // The file holds its sources' absolute paths, and findings in them would get those.
        session.bindToRoot();
        return Outputs.named(
                JobSpec.BuildModule.OUTPUT + spec.module(), session.exchange().putFile(OUTPUT));
    }

    /** clang-tidy cannot write a module, so the Clang beside it does. */
    private static List<String> command(JobSession session, List<String> flags, List<String> rest) {
        List<String> command =
                new ArrayList<>(List.of(ClangTidy.clangBeside(session.analyzer().program())));
        command.addAll(flags);
        command.addAll(rest);
        return command;
    }
}
