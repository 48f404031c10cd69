package io.scanfarm.coordinator.database;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.scanfarm.common.Internal;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The units of a database whose sources have certain names. Of a large database, they are far quicker to read than all.
 *
 * @param sourcesByFolder counts those of the whole database
 */
@Internal
public record DatabaseExcerpt(CompileDatabase database, Map<String, Integer> sourcesByFolder) {
    private static final Set<String> PLAIN_SUFFIXES = Set.of("c", "cc", "cpp", "cxx", "c++", "C");

    /** Whether a file's name is that of a source which no other unit depends on. */
    public static boolean isPlainSource(String name) {
        return PLAIN_SUFFIXES.contains(name.substring(name.lastIndexOf('.') + 1));
    }

    /** Nothing where those units cannot be understood without the others, or the file is not plain JSON in UTF-8. */
    public static Optional<DatabaseExcerpt> read(DatabaseFile file, Set<String> names) {
        try {
            Skim skim = new Skim(file, names);
            skim.read();
            return DatabaseReader.read(file, skim.wanted, skim.others)
                    .filter(database -> !database.usesModules()
                            && database.entries().stream()
                                    .anyMatch(entry -> names.contains(
                                            Folders.name(entry.command().file()))))
                    .map(database -> new DatabaseExcerpt(database, skim.sourcesByFolder()));
        } catch (IOException | InputException | InvalidPathException e) {
            // To read all of it gives the error with its line, or finds the encoding.
            return Optional.empty();
        }
    }

    /** Goes through a file without decoding its commands, and reads the wanted entries again. */
    private static final class Skim {
        private final DatabaseFile file;
        private final Set<String> names;
        private final List<DatabaseFile.Entry> wanted = new ArrayList<>();
        private final Map<List<String>, Integer> byDirectoryAndFolder = new HashMap<>();
        private int others;

        Skim(DatabaseFile file, Set<String> names) {
            this.file = file;
            this.names = names;
        }

        void read() throws IOException {
            try (JsonParser json = DatabaseFile.JSON.createParser(file.path().toFile());
                    RandomAccessFile again = new RandomAccessFile(file.path().toFile(), "r")) {
                boolean isList = json.nextToken() == JsonToken.START_ARRAY;
                for (int index = 0; isList && json.nextToken() == JsonToken.START_OBJECT; index++) {
                    long start = json.currentTokenLocation().getByteOffset();
                    if (isWanted(json)) {
                        wanted.add(entryAt(
                                again, start, json.currentTokenLocation().getByteOffset() + 1, index));
                    } else {
                        others++;
                    }
                }
                if (json.currentToken() != JsonToken.END_ARRAY || json.nextToken() != null) {
                    throw new IOException("it is not one list of entries");
                }
            }
        }

        private boolean isWanted(JsonParser json) throws IOException {
            String directory = "";
            String source = "";
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                if (key.equalsIgnoreCase("directory")) {
                    directory = json.getText();
                } else if (key.equalsIgnoreCase("file")) {
                    source = json.getText();
                }
                json.skipChildren();
            }
            int start = source.lastIndexOf('/') + 1;
            String name = source.substring(start);
            if (!isPlainSource(name)) {
                return true;
            }
            byDirectoryAndFolder.merge(List.of(directory, source.substring(0, start)), 1, Integer::sum);
            // A unity file may hold the source.
            return names.contains(name) || name.contains("nity");
        }

        private DatabaseFile.Entry entryAt(RandomAccessFile content, long start, long end, int index)
                throws IOException {
            byte[] bytes = new byte[(int) (end - start)];
            content.seek(start);
            content.readFully(bytes);
            try (JsonParser json = DatabaseFile.JSON.createParser(bytes)) {
                json.nextToken();
                return file.entry(json, index);
            }
        }

        Map<String, Integer> sourcesByFolder() {
            Path base =
                    requireNonNullElse(file.base(), file.path().toAbsolutePath().resolveSibling("."));
            Map<String, Integer> counts = new HashMap<>();
            byDirectoryAndFolder.forEach((place, count) -> counts.merge(
                    Folders.canonical(base.resolve(place.get(0)).resolve(place.get(1)))
                            .toString(),
                    count,
                    Integer::sum));
            return counts;
        }
    }
}
