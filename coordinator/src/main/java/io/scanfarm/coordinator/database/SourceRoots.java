package io.scanfarm.coordinator.database;

import io.scanfarm.common.Internal;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.snapshot.SystemFolders;
import io.scanfarm.common.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides where a project's checkout starts. */
public final class SourceRoots {
    private static final List<String> VERSION_CONTROL = List.of(".git", ".hg", ".svn", ".jj");

    private static final Pattern SOURCE_FOLDER =
            Pattern.compile("(?:CMAKE_HOME_DIRECTORY:INTERNAL=|\"source\": \")(/[^\"\n\\x00]*)");

    private SourceRoots() {}

    /**
     * The user's own checkout, even where an SDK beside it has most of the sources. Without one, it is the checkout
     * with the most sources, or else the common parent of the sources and the project.
     *
     * @param project the folder that the user named, or that of the database
     */
    public static SourceRoot find(Path project, List<CompileDatabase.Entry> entries) {
        return find(
                project,
                entries.stream()
                        .collect(Collectors.toMap(
                                entry -> Folders.parent(entry.command().file()), entry -> 1, Integer::sum)));
    }

    /** As the other form, given how many sources each folder has. */
    @Internal
    public static SourceRoot find(Path project, Map<String, Integer> sourcesByFolder) {
        int sources =
                sourcesByFolder.values().stream().mapToInt(Integer::intValue).sum();
        Map<Path, Integer> counts = new HashMap<>();
        sourcesByFolder.forEach((folder, count) -> {
            for (Path above = Path.of(folder); above != null; above = above.getParent()) {
                counts.merge(above, count, Integer::sum);
            }
        });
        Comparator<Path> mostAndDeepest = Comparator.<Path>comparingInt(folder -> counts.getOrDefault(folder, 0))
                .thenComparingInt(Path::getNameCount)
                .thenComparing(Comparator.naturalOrder());
        List<Path> candidates = counts.keySet().stream()
                .filter(folder -> !isTooBroad(folder))
                .sorted(mostAndDeepest.reversed())
                .toList();
        List<Path> around = upwardsFrom(configuredFrom(project).orElse(project)).toList();
        Path root = around.stream()
                .filter(folder -> isCheckout(folder) && (counts.containsKey(folder) || hasSettings(folder)))
                .findFirst()
                .or(() -> around.stream()
                        .filter(folder -> hasSettings(folder) && counts.containsKey(folder))
                        .findFirst())
                .or(() -> candidates.stream()
                        .filter(folder -> isCheckout(folder) && hasSettings(folder))
                        .findFirst())
                .or(() -> candidates.stream()
                        .filter(folder -> isCheckout(folder) && counts.getOrDefault(folder, 0) * 2 > sources)
                        .findFirst())
                .or(() -> candidates.stream().filter(project::startsWith).findFirst())
                .or(() -> candidates.stream().findFirst())
                .orElse(project);
        return new SourceRoot(root.toString());
    }

    /** Whether a folder holds far more than one project, so that it must never be uploaded whole. */
    public static boolean isTooBroad(Path folder) {
        String path = folder.toString();
        return SystemFolders.isReserved(path)
                || path.equals(System.getProperty("user.home"))
                || path.matches("/(home(/[^/]+)?|root|tmp|var(/tmp|/lib)?|opt|srv|mnt|media|usr/src|nix(/store)?)");
    }

    /** The checkout that a folder is in, or else the folder itself. */
    public static SourceRoot around(Path folder) {
        Path root =
                upwardsFrom(folder).filter(SourceRoots::isCheckout).findFirst().orElse(folder);
        return new SourceRoot(root.toString());
    }

    private static Stream<Path> upwardsFrom(Path folder) {
        return Stream.iterate(folder, above -> above != null && !isTooBroad(above), Path::getParent);
    }

    /** The source folder that CMake or Meson was given for a build folder, which may lie anywhere. */
    private static Optional<Path> configuredFrom(Path build) {
        return Stream.of("CMakeCache.txt", "meson-info/meson-info.json")
                .flatMap(name -> Disk.FILES.read(build.resolve(name).toString()).stream())
                .flatMap(content ->
                        SOURCE_FOLDER.matcher(TextFiles.decode(content)).results())
                .map(match -> Folders.canonical(Path.of(match.group(1))))
                .filter(Files::isDirectory)
                .findFirst();
    }

    private static boolean hasSettings(Path folder) {
        return Files.exists(folder.resolve(".scanfarm.yml")) || Files.exists(folder.resolve(".scanfarm.yaml"));
    }

    private static boolean isCheckout(Path folder) {
        return VERSION_CONTROL.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }
}
