package io.scanfarm.worker.probe;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.job.FileList;
import io.scanfarm.common.job.Probed;
import io.scanfarm.common.probe.CompilerHost;
import io.scanfarm.common.probe.CompilerProbe;
import io.scanfarm.common.probe.MakeRule;
import io.scanfarm.common.process.Processes;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.util.List;

/** Asks a compiler of the job's image, for a submitter that lacks it. */
public final class ImageProbe implements CompilerHost {
    private final JobSession session;

    private ImageProbe(JobSession session) {
        this.session = session;
    }

    public static Probed run(JobSession session) {
        Toolchain toolchain =
                new CompilerProbe(new ImageProbe(session)).ask(session.command().compiler(), session.command());
        return new Probed(toolchain.withPaths(session.root()::portable));
    }

    /** The files that the unit's compiler reads for it. */
    @Internal
    public static FileList listInputs(JobSession session) {
        CompileCommand unit = session.command();
        Run run = session.run(MakeRule.commandFor(unit, unit.compiler()), unit.directory());
        List<String> files = MakeRule.filesIn(
                        run.stdout(),
                        unit,
                        file -> !session.root().contains(file)
                                || session.read(file).isPresent())
                .filter(unused -> run.succeeded())
                .orElseThrow(() -> session.failed(run));
        return new FileList(files.stream().map(session.root()::portable).toList());
    }

    @Override
    public Processes.Output run(List<String> command, String directory) {
        Run run = session.run(command, directory);
        return new Processes.Output(run.exitCode(), run.stdout(), run.stderr());
    }

    @Override
    public String canonical(String path) {
        Run run = session.ask(List.of("realpath", "-z", "--", path));
        return run.succeeded() ? run.stdout().replace("\0", "") : path;
    }

    @Override
    public boolean exists(String path) {
        return session.ask(List.of("test", "-e", path)).succeeded();
    }
}
