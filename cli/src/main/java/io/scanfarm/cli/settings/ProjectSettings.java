package io.scanfarm.cli.settings;

import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.coordinator.plan.CheckerChoice;
import io.scanfarm.coordinator.submit.Depth;
import io.scanfarm.coordinator.submit.Sources;
import io.scanfarm.report.skip.SkipList;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A project's {@code .scanfarm.yml}.
 *
 * @param switches in the file's order
 */
public record ProjectSettings(
        List<String> analyzers,
        List<CheckerSwitch> switches,
        List<CheckerChoice.Setting> analyzerConfig,
        List<CheckerChoice.Setting> checkerConfig,
        SkipList skipList,
        Optional<Integer> jobs,
        Optional<Integer> timeoutSeconds,
        Optional<String> reportHash,
        Optional<String> server,
        Optional<String> cacheSize,
        List<Declaration> tools,
        Depth depth) {

    public static final ProjectSettings NONE = new ProjectSettings(
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            SkipList.NONE,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());

    /** Settings that say nothing of the analysis's depth. */
    public ProjectSettings(
            List<String> analyzers,
            List<CheckerSwitch> switches,
            List<CheckerChoice.Setting> analyzerConfig,
            List<CheckerChoice.Setting> checkerConfig,
            SkipList skipList,
            Optional<Integer> jobs,
            Optional<Integer> timeoutSeconds,
            Optional<String> reportHash,
            Optional<String> server,
            Optional<String> cacheSize,
            List<Declaration> tools) {
        this(
                analyzers,
                switches,
                analyzerConfig,
                checkerConfig,
                skipList,
                jobs,
                timeoutSeconds,
                reportHash,
                server,
                cacheSize,
                tools,
                Depth.UNSAID);
    }

    /** Settings that declare no tools. */
    public ProjectSettings(
            List<String> analyzers,
            List<CheckerSwitch> switches,
            List<CheckerChoice.Setting> analyzerConfig,
            List<CheckerChoice.Setting> checkerConfig,
            SkipList skipList,
            Optional<Integer> jobs,
            Optional<Integer> timeoutSeconds,
            Optional<String> reportHash,
            Optional<String> server,
            Optional<String> cacheSize) {
        this(
                analyzers,
                switches,
                analyzerConfig,
                checkerConfig,
                skipList,
                jobs,
                timeoutSeconds,
                reportHash,
                server,
                cacheSize,
                List.of());
    }

    /** The settings of the checkout that a folder is in. */
    public static ProjectSettings around(Path folder) {
        return find(folder, Sources.rootAround(folder));
    }

    /** The nearest file from a folder up to the source root, or else the root's. */
    public static ProjectSettings find(Path folder, SourceRoot root) {
        return Sources.settings(folder, root)
                .map(file -> new ProjectSettings(
                        file.list("analyzers"),
                        file.switches(),
                        file.options("analyzer-config"),
                        file.options("checker-config"),
                        file.skipList(),
                        file.number("jobs"),
                        file.number("timeout"),
                        file.text("report-hash"),
                        file.text("server"),
                        file.text("cache-size"),
                        file.tools(),
                        Depth.in(file)))
                .orElse(NONE);
    }
}
