package io.scanfarm.worker.cmake;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.Configuration;
import io.scanfarm.worker.sandbox.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** CMake's build folder, in a job's scratch folder. The project's code fills it, so no link in it is followed. */
final class BuildFolder {
    private static final String NAME = "build";

    private final Scratch scratch;

    BuildFolder(Scratch scratch) {
        this.scratch = scratch;
    }

    /** Its path for commands. */
    String inside() {
        return scratch.path(NAME);
    }

    /** By relative name, every file and link whose name is wanted. */
    SortedMap<String, Path> find(Predicate<String> wanted) {
        Path folder = scratch.outside().resolve(NAME);
        SortedMap<String, Path> found = new TreeMap<>();
        if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
            return found;
        }
        try (Stream<Path> paths = Files.find(
                folder,
                Integer.MAX_VALUE,
                (path, attributes) -> attributes.isRegularFile() || attributes.isSymbolicLink())) {
            paths.filter(path -> wanted.test(folder.relativize(path).toString()))
                    .limit(Configuration.MOST_FILES + 1)
                    .forEach(path -> found.put(folder.relativize(path).toString(), path));
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(e);
        }
        return found;
    }

    /** At most so many bytes of a file that {@link #find} gave; none of a link. */
    static byte[] read(Path file, int most) {
        if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            return new byte[0];
        }
        try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
            return in.readNBytes(most);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static InputException unreadable(Exception cause) {
        return new InputException("cannot read what the build wrote: " + Errors.describe(cause), cause);
    }
}
