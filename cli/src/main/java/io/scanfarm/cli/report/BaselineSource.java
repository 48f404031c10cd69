package io.scanfarm.cli.report;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.report.diff.Baseline;
import io.scanfarm.report.directory.Report;
import java.nio.file.Path;
import picocli.CommandLine.Command;

/** Turns what the user names as a baseline into a report directory or a {@code .baseline} file on this machine. */
@Command
final class BaselineSource {
    /** The baseline for {@code current}, read whole: what {@link #locate} gave is not needed afterwards. */
    Baseline open(String argument, Report current, Environment environment) {
        Path place = locate(argument, environment);
        if (current.origins().stream().anyMatch(origin -> origin.directory().equals(Folders.canonical(place)))) {
            environment.console().warn("the baseline is the report itself, so nothing can be new.");
        }
        Baseline baseline = Baseline.read(place);
        Caveats.tell(baseline, environment.console());
        return baseline;
    }

    private static Path locate(String argument, Environment environment) {
        if (argument.isEmpty()) {
            throw new InputException("the baseline's name is empty. Is a variable not set?");
        }
        return environment.directory().resolve(argument);
    }
}
