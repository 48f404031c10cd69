package io.scanfarm.coordinator.database;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the compile database of a project's folder, or has CMake or Meson make one. */
public final class DatabaseLocator {
    public static final String NAME = "compile_commands.json";

    private static final List<String> USUAL_PLACES = List.of(".", "build", "out", "_build", "builddir", ".codechecker");
    private static final int DEEPEST = 3;
    private static final Comparator<Path> NEWEST_FIRST =
            Comparator.comparingLong(file -> -file.toFile().lastModified());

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
        return found.orElseGet(() ->
                BuildSystem.of(input).orElseThrow(() -> noDatabase(input)).configure(input, scratch, environment, say));
    }

    /** The databases that may have a source, the nearest first. */
    @Internal
    public static Stream<Path> around(Path source) {
        return Stream.iterate(
                        source.getParent(),
                        folder -> folder != null && !SourceRoots.isTooBroad(folder),
                        Path::getParent)
                .flatMap(folder -> {
                    List<Path> found = new ArrayList<>();
                    collect(folder, 0, found);
                    found.sort(NEWEST_FIRST);
                    return Stream.concat(inUsualPlace(folder).stream(), found.stream());
                })
                .distinct();
    }

    /** Whether a folder has a database, or is a project that scanfarm can configure. */
    public static boolean canLocate(Path project) {
        List<Path> found = new ArrayList<>();
        collect(project, 0, found);
        return !found.isEmpty()
                || inUsualPlace(project).isPresent()
                || BuildSystem.of(project).isPresent();
    }

    private static InputException noDatabase(Path project) {
        boolean hasMakefile =
                Stream.of("Makefile", "makefile", "GNUmakefile").anyMatch(name -> Files.exists(project.resolve(name)));
        return new InputException(project + " has no " + NAME
                + (hasMakefile ? ", but it has a Makefile." : ", and is neither a CMake nor a Meson project.")
                + " Record a full build there, and run this again:\n  scanfarm log -b "
                + (hasMakefile ? "\"make clean && make\"" : "\"YOUR BUILD COMMAND\"")
                + "\nTools for other languages need none: 'scanfarm analyzers' lists them, and --analyzers chooses.");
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
        found.sort(NEWEST_FIRST);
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
}
