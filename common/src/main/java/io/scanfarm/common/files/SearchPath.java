package io.scanfarm.common.files;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds programs on a PATH. */
public record SearchPath(List<Path> folders) {
    public static SearchPath of(Map<String, String> environment) {
        return new SearchPath(
                Arrays.stream(environment.getOrDefault("PATH", "/usr/bin:/bin").split(":"))
                        .filter(folder -> !folder.isEmpty())
                        .map(folder -> Path.of(folder).toAbsolutePath())
                        .distinct()
                        .toList());
    }

    public Optional<Path> find(String name) {
        return findAll(name).findFirst();
    }

    public Stream<Path> findAll(String name) {
        return folders.stream().map(folder -> folder.resolve(name)).filter(SearchPath::isProgram);
    }

    /** The program by its plain name and by every name like {@code clang-22}, the highest number first. */
    public List<Path> findVersions(String name) {
        Stream<String> candidates = folders.stream()
                .flatMap(folder -> Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
                        .filter(entry -> entry.startsWith(name))
                        .map(entry -> folder + "/" + entry));
        return versionsAmong(candidates, name).stream()
                .map(Path::of)
                .filter(SearchPath::isProgram)
                .toList();
    }

    /** As {@link #findVersions}, among given paths. */
    public static List<String> versionsAmong(Stream<String> paths, String name) {
        Pattern versioned = Pattern.compile(Pattern.quote(name) + "(-\\d{1,3})?");
        return paths.filter(path -> versioned.matcher(Folders.name(path)).matches())
                .sorted(Comparator.comparingInt(path -> path.endsWith(name)
                        ? 0
                        : Integer.parseInt(Folders.name(path).substring(name.length()))))
                .toList();
    }

    public static boolean isProgram(Path file) {
        return Files.isExecutable(file) && Files.isRegularFile(file);
    }
}
