package io.scanfarm.cli.analyze;

import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.finding.HashMethod;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code analyze} writes: a report directory, or only what it would do. */
final class DirectoryOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The report directory.")
    @Nullable
    Path folder;

    @Option(
            names = {"-c", "--clean"},
            description = "Also remove results that another tool left in the report directory.")
    boolean clean;

    @Option(
            names = "--keep-others",
            description =
                    "Keep the last report's results for the sources, analyzers and boards that this run leaves out.")
    boolean keepOthers;

    @Option(
            names = "--report-hash",
            paramLabel = "METHOD",
            description = "context-free, context-free-v2 or diagnostic-message.")
    @Nullable
    String reportHash;

    @Option(
            names = "--review-status-config",
            paramLabel = "FILE",
            description = "Review rules to keep with the report, where CodeChecker and a farm find them too.")
    @Nullable
    Path reviewRules;

    @Option(names = "--list-inputs", description = "List the files that a farm would be sent, and stop.")
    boolean listInputs;

    @Option(names = "--dry-run", description = "Say how many jobs would run and how long they would take, and stop.")
    boolean dryRun;

    HashMethod hashMethod(ProjectSettings settings) {
        return Optional.ofNullable(reportHash)
                .or(settings::reportHash)
                .map(HashMethod::named)
                .orElse(HashMethod.DEFAULT);
    }

    Optional<Path> reviewRules() {
        return Optional.ofNullable(reviewRules);
    }

    /** The report directory whose results this run adds to. */
    Optional<Path> kept() {
        return Optional.ofNullable(folder).filter(unused -> keepOthers);
    }
}
