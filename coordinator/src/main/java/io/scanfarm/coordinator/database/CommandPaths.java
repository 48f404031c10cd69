package io.scanfarm.coordinator.database;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.files.FileView;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Gives a command's paths one spelling: folders free of links and of {@code ..}. A file keeps its own name,
 * since a compiler looks for headers beside a linked file and not beside its target.
 */
final class CommandPaths {
    private final FileView files;
    private final Map<Path, Path> folders = new HashMap<>();
    private final Map<Path, Boolean> present = new HashMap<>();
    private final Map<Place, Flag> flags = new HashMap<>();

    private record Place(Path directory, Flag flag) {}

    CommandPaths(FileView files) {
        this.files = files;
    }

    Path folder(Path path) {
        return folders.computeIfAbsent(path, files::canonical);
    }

    Path file(Path path) {
        Path parent = path.getParent();
        return parent == null ? path : folder(parent).resolve(path.getFileName());
    }

    boolean exists(Path directory) {
        return present.computeIfAbsent(directory, files::isFolder);
    }

    /** The flag with its path canonical. A relative one stays relative, as header filters see the spelling. */
    Flag normalise(Flag flag, Path directory) {
        boolean hasPath = flag.namesPath() || flag.name().equals("-include-pch");
        return hasPath
                ? flags.computeIfAbsent(new Place(directory, flag), unused -> withCanonicalPath(flag, directory))
                : flag;
    }

    private Flag withCanonicalPath(Flag flag, Path directory) {
        String value = flag.valueOrEmpty();
        if (flag.name().equals("-include-pch")) {
            // Only the compiler that made it can read it, so the header that it was made from takes its place.
            String header = value.replaceFirst("\\.[gp]ch$", "");
            return Stream.of(header, header + ".h", header + ".hpp")
                    .filter(candidate -> !candidate.equals(value) && files.isFile(directory.resolve(candidate)))
                    .findFirst()
                    .map(found -> withCanonicalPath(new Flag("-include", found), directory))
                    .orElse(flag);
        }
        Path path = directory.resolve(value);
        if (flag.isBelowSystemRoot() || value.equals("-") || (flag.isForcedInclude() && !files.exists(path))) {
            // Relative to the system root, or to be found along the include path.
            return flag;
        }
        Path canonical = flag.isForcedInclude() ? file(path) : folder(path);
        String spelling = value.startsWith("/") || !exists(directory)
                ? canonical.toString()
                : directory.relativize(canonical).toString();
        return new Flag(flag.name(), spelling.isEmpty() ? "." : spelling);
    }
}
