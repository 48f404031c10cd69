package io.scanfarm.common.job;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.files.SourceRoot;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A scan of jobs that each run one command in one image. A job's unit has the job's index as its id. */
@Internal
public record ImageJobs(ScanContext context, List<Unit> units) {
    /** There is one command for each specification. */
    public static ImageJobs of(
            SourceRoot root, List<JobSpec> specs, List<CompileCommand> commands, int timeoutSeconds, String salt) {
        return new ImageJobs(
                new ScanContext(root, null, List.of(), new TreeMap<>(), timeoutSeconds, salt, false, specs),
                IntStream.range(0, commands.size())
                        .mapToObj(id -> new Unit(id, commands.get(id), id, 0))
                        .toList());
    }
}
