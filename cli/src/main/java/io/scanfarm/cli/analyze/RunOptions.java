package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.backend.FarmBackend;
import io.scanfarm.cli.backend.LocalBackend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.settings.CacheOption;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.CachePolicy;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where and how a scan's jobs run. */
final class RunOptions {
    private static final int DEFAULT_TIMEOUT_SECONDS = 3600;
    private static final int NO_TIMEOUT_SECONDS = 30 * 24 * 3600;

    @Option(
            names = {"-j", "--jobs"},
            paramLabel = "N",
            description = "Jobs at a time on this machine. Default: one for each core.")
    @Nullable
    Integer jobs;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The time limit of each job; 0 for none. Default: 3600.")
    @Nullable
    Integer timeout;

    @Mixin
    FarmOption farm = new FarmOption();

    @Option(names = "--no-cache", description = "Neither read nor write cached results.")
    boolean noCache;

    @Option(
            names = "--verify-cache",
            paramLabel = "FRACTION",
            description = "Run this share of the cache's hits again, and fail on a difference.")
    double verifyFraction;

    @Mixin
    CacheOption cache = new CacheOption();

    @Option(
            names = "--save-commands",
            paramLabel = "DIR",
            description = "Save the command lines of each job that runs, for debugging.")
    @Nullable
    Path savedCommands;

    CachePolicy cachePolicy() {
        if (!(verifyFraction >= 0 && verifyFraction <= 1)) {
            throw new InputException("--verify-cache takes a share from 0 to 1, such as 0.1.");
        }
        if (noCache && verifyFraction > 0) {
            throw new InputException("--verify-cache has nothing to verify with --no-cache. Keep one.");
        }
        return new CachePolicy(!noCache, verifyFraction);
    }

    Backend backend(Environment environment, ProjectSettings settings) {
        int slots = Optional.ofNullable(jobs)
                .or(settings::jobs)
                .orElse(Runtime.getRuntime().availableProcessors());
        if (slots < 1) {
            throw new InputException("-j must be 1 or more.");
        }
        return farm.connect(environment, settings)
                .<Backend>map(http -> new FarmBackend(http, environment.console()))
                .orElseGet(() -> new LocalBackend(environment, cache.folder(environment, settings), slots, !noCache));
    }

    int timeoutSeconds(ProjectSettings settings) {
        int seconds = Optional.ofNullable(timeout).or(settings::timeoutSeconds).orElse(DEFAULT_TIMEOUT_SECONDS);
        return seconds > 0 ? seconds : NO_TIMEOUT_SECONDS;
    }
}
