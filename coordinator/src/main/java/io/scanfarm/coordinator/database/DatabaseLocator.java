package io.scanfarm.coordinator.database;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.process.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the compile database of a project's folder, or has CMake make one. */
public final class DatabaseLocator {
    public static final String NAME = "compile_commands.json";

    private static final List<String> USUAL_PLACES = List.of(".", "build", "out", "_build", "builddir");
    private static final int DEEPEST = 3;

    private final Map<String, String> environment;
    private final Path scratch;
    private final Consumer<String> say;

    /**
     * A locator that tells the user what it chose.
     *
     * @param scratch where projects are configured
     */
    public DatabaseLocator(Map<String, String> environment, Path scratch, Consumer<String> say) {
        this.environment = environment;
        this.scratch = scratch;
        this.say = say;
    }

    public Path locate(Path input) {
        if (!Files.exists(input)) {
            throw new InputException(input + " does not exist. Name a " + NAME + ", or the project's folder.");
        }
        if (!Files.isDirectory(input)) {
            return input;
        }
        Optional<Path> found = inUsualPlace(input).or(() -> search(input));
        found.ifPresent(database -> say.accept("Using " + database));
        if (found.isEmpty() && !Files.exists(input.resolve("CMakeLists.txt"))) {
            throw new InputException(
                    input + " has no " + NAME
                            + " and is not a CMake project. Have the build write one, and run this again:\n"
                            + "  Make and others:  make clean && bear -- make     (sudo apt-get install bear)\n"
                            + "  Meson:            meson setup build\n"
                            + "  Ninja:            ninja -t compdb > " + NAME
                            + "\nTools for other languages need none: 'scanfarm analyzers' lists them, and --analyzers chooses.");
        }
        return found.orElseGet(() -> configure(input));
    }

    /** Whether a folder has a database, or is a CMake project. */
    public static boolean canLocate(Path project) {
        List<Path> found = new ArrayList<>();
        collect(project, 0, found);
        return !found.isEmpty() || inUsualPlace(project).isPresent() || Files.exists(project.resolve("CMakeLists.txt"));
    }

    private static Optional<Path> inUsualPlace(Path project) {
        return USUAL_PLACES.stream()
                .map(place -> project.resolve(place).resolve(NAME).normalize())
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** In folders such as {@code cmake-build-debug} and {@code out/build/arm}, the newest. */
    private Optional<Path> search(Path project) {
        List<Path> found = new ArrayList<>();
        collect(project, 0, found);
        found.sort(Comparator.comparingLong(file -> -file.toFile().lastModified()));
        if (found.size() > 1) {
            say.accept(
                    "There are " + found.size() + " compile databases; taking the newest. Name one to choose another.");
        }
        return found.stream().findFirst();
    }

    private static void collect(Path folder, int depth, List<Path> found) {
        if (Files.isRegularFile(folder.resolve(NAME))) {
            found.add(folder.resolve(NAME));
            return;
        }
        for (File entry : depth == DEEPEST
                ? new File[0]
                : requireNonNullElse(folder.toFile().listFiles(File::isDirectory), new File[0])) {
            if (depth > 0 || entry.getName().matches("(?i).*build.*|out|output|debug|release|\\.pio")) {
                collect(entry.toPath(), depth + 1, found);
            }
        }
    }

    /** Always in the same folder for one project, since its path is part of every cache key. */
    private Path configure(Path project) {
        Path source = Folders.canonical(project);
        Path build = scratch.resolve(Folders.name(source.toString()) + "-"
                + Digest.of(source.toString()).hex().substring(0, 12));
        Path cmake = SearchPath.of(environment)
                .find("cmake")
                .orElseThrow(() -> new InputException(project
                        + " is a CMake project, and cmake is not installed. Install it: sudo apt-get install cmake"));
        say.accept("Configuring with CMake in " + build);
        try {
            Files.createDirectories(build);
            // CMake's own cache would keep an old compiler and old option defaults.
            Files.deleteIfExists(build.resolve("CMakeCache.txt"));
            Files.deleteIfExists(build.resolve(NAME));
            Processes.Output output = Processes.capture(
                    List.of(
                            cmake.toString(),
                            "-S",
                            source.toString(),
                            "-B",
                            build.toString(),
                            "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"),
                    build,
                    environment,
                    Duration.ofMinutes(30));
            if (output.exitCode() != 0 || !Files.exists(build.resolve(NAME))) {
                throw new InputException("CMake gave no compile database for " + project
                        + ". Configure it yourself with the options that it needs and"
                        + " -DCMAKE_EXPORT_COMPILE_COMMANDS=ON, and name that folder.\n"
                        + output.stderr().strip());
            }
            return build.resolve(NAME);
        } catch (IOException e) {
            throw new InputException("cannot run CMake: " + Errors.describe(e), e);
        }
    }
}
