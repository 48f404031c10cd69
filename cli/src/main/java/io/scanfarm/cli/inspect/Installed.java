package io.scanfarm.cli.inspect;

import io.scanfarm.cli.backend.AnalyzerChoice;
import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.AnalyzerInfo;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Gives a caller that lists analyzers in its own way those of this machine, or of the farm. */
@Internal
@Command(name = "analyzers")
public final class Installed {
    @Mixin
    FarmOption farm = new FarmOption();

    /** The named ones, or all if none is named. */
    public List<AnalyzerInfo> analyzers(List<String> names, Environment environment) {
        try (Backend backend = Backends.toAsk(environment, farm)) {
            return AnalyzerChoice.of(backend).select(names, backend);
        }
    }
}
