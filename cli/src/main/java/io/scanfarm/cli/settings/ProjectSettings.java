package io.scanfarm.cli.settings;

import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.coordinator.database.SourceRoots;
import io.scanfarm.coordinator.plan.CheckerChoice;
import io.scanfarm.report.skip.SkipList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
        Optional<String> cacheSize) {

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

    /** The settings of the checkout that a folder is in. */
    public static ProjectSettings around(Path folder) {
        return find(folder, SourceRoots.around(folder));
    }

    /** The nearest file from a folder up to the source root, or else the root's. */
    public static ProjectSettings find(Path folder, SourceRoot root) {
        Stream<Path> upwards =
                Stream.iterate(folder, above -> above != null && root.contains(above.toString()), Path::getParent);
        return Stream.concat(upwards, Stream.of(Path.of(root.path())))
                .flatMap(place -> Stream.of(place.resolve(".scanfarm.yml"), place.resolve(".scanfarm.yaml")))
                .filter(Files::exists)
                .findFirst()
                .map(SettingsFile::read)
                .orElse(NONE);
    }
}
