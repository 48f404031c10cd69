package io.scanfarm.common.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.scanfarm.common.Internal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Listing and removing folders. */
public final class Folders {
    private Folders() {}

    /** The entries in name order; none if there is no such folder. */
    public static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (NoSuchFileException | NotDirectoryException e) {
            return List.of();
        }
    }

    /** Removes a file or a folder with all that is in it. Links are removed, never followed. */
    public static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            empty(path);
        }
        Files.deleteIfExists(path);
    }

    public static void empty(Path folder) throws IOException {
        for (Path entry : list(folder)) {
            delete(entry);
        }
    }

    /** The path with links resolved as far as it exists, and {@code .} and {@code ..} gone. */
    public static Path canonical(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : canonical(parent).resolve(absolute.getFileName()).normalize();
        }
    }

    /** The last part of a path. */
    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** All but the last part of an absolute path. */
    public static String parent(String path) {
        return path.substring(0, Math.max(1, path.lastIndexOf('/')));
    }

    /** The bytes of all files below a folder. One that goes meanwhile counts as empty. */
    @Internal
    public static long size(Path folder) {
        return size(folder.toFile());
    }

    private static long size(File entry) {
        File[] children = entry.listFiles();
        return children == null
                ? entry.length()
                : Stream.of(children).mapToLong(Folders::size).sum();
    }
}
