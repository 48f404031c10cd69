package io.scanfarm.report.directory;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.finding.HashMethod;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * {@code scanfarm.json}: what CodeChecker's files have no place for.
 *
 * @param finished false while a run moves its files in, and after one that was killed then
 * @param partial whether only some of the project's units were asked for
 * @param files what scanfarm wrote, and so may replace or remove
 * @param droppedFlags by analyzer, the flags that it rejected, and in how many units
 * @param fixedFiles the content, when analysed, of each file that a fix would change
 */
public record Manifest(
        int version,
        boolean finished,
        String sourceRoot,
        HashMethod hashMethod,
        boolean partial,
        SortedSet<String> files,
        SortedMap<String, SortedMap<String, Integer>> droppedFlags,
        SortedSet<String> notices,
        SortedMap<String, Digest> fixedFiles) {

    public static final String NAME = "scanfarm.json";
    public static final int VERSION = 1;

    /** Nothing if another tool wrote the directory. */
    public static Optional<Manifest> read(Path directory) {
        Path file = directory.resolve(NAME);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            JsonNode json = Json.mapper().readTree(TextFiles.read(file, "report's manifest"));
            int version = json.path("version").asInt();
            if (version > VERSION) {
                throw new InputException(directory + " has report format " + version
                        + ", and this scanfarm reads up to " + VERSION + ". Upgrade scanfarm, or use another folder.");
            }
            if (version < 1 || !json.path("files").isArray()) {
                throw new IOException("it has no version or no list of files");
            }
            return Optional.of(Json.mapper().treeToValue(json, Manifest.class));
        } catch (IOException e) {
            throw new InputException(
                    file + " is damaged. Run 'scanfarm analyze' with --clean to write the report anew.", e);
        }
    }

    /** As {@link #read}, but with no files, which are most of a large report's manifest. */
    static Optional<Manifest> readHead(Path directory) {
        try {
            Head head = Json.mapper().readValue(directory.resolve(NAME).toFile(), Head.class);
            if (head != null && head.version() == VERSION) {
                return Optional.of(new Manifest(
                        VERSION,
                        head.finished(),
                        head.sourceRoot(),
                        head.hashMethod(),
                        head.partial(),
                        new TreeSet<>(),
                        head.droppedFlags(),
                        head.notices(),
                        head.fixedFiles()));
            }
        } catch (IOException e) {
            return read(directory);
        }
        return read(directory);
    }

    private record Head(
            int version,
            boolean finished,
            String sourceRoot,
            HashMethod hashMethod,
            boolean partial,
            SortedMap<String, SortedMap<String, Integer>> droppedFlags,
            SortedSet<String> notices,
            SortedMap<String, Digest> fixedFiles) {}

    Manifest with(boolean isFinished, SortedSet<String> ownFiles) {
        return new Manifest(
                version, isFinished, sourceRoot, hashMethod, partial, ownFiles, droppedFlags, notices, fixedFiles);
    }

    void write(Path directory) throws IOException {
        AtomicFiles.write(directory.resolve(NAME), out -> Json.writeIndented(this, out));
    }
}
