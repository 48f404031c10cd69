package io.scanfarm.common.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
        return new SearchPath(Arrays.stream(environment.getOrDefault("PATH", "/usr/bin:/bin").split(":"))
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
        List<Path> found = new ArrayList<>();
        Pattern versioned = Pattern.compile(Pattern.quote(name) + "(-\\d{1,3})?");
        for (Path folder : folders) {
            String[] entries = folder.toFile().list();
            for (String entry : entries == null ? new String[0] : entries) {
                if (entry.startsWith(name) && versioned.matcher(entry).matches() && isProgram(folder.resolve(entry))) {
                    found.add(folder.resolve(entry));
                }
            }
        }
        found.sort(Comparator.comparingInt(program -> {
            String suffix = program.getFileName().toString().substring(name.length());
            return suffix.isEmpty() ? 0 : Integer.parseInt(suffix);
        }));
        return found;
    }

    public static boolean isProgram(Path file) {
        return Files.isExecutable(file) && Files.isRegularFile(file);
    }
}
