package io.scanfarm.coordinator.database;

import io.scanfarm.common.Internal;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.Folders;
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

    /** Nothing where those units cannot be understood without the others. */
    public static Optional<DatabaseExcerpt> read(DatabaseFile file, Set<String> names) {
        Map<List<String>, Integer> spelt = new HashMap<>();
        CompileDatabase database = DatabaseReader.read(file, file.path(), Disk.FILES, entry -> {
            int start = entry.file().lastIndexOf('/') + 1;
            String name = entry.file().substring(start);
            if (!isPlainSource(name)) {
                return true;
            }
            spelt.merge(List.of(entry.directory(), entry.file().substring(0, start)), 1, Integer::sum);
            return names.contains(name) || name.contains("nity");
        });
        if (database.usesModules()
                || database.file().moved() != null
                || database.entries().stream()
                        .noneMatch(entry ->
                                names.contains(Folders.name(entry.command().file())))) {
            return Optional.empty();
        }
        Map<String, Integer> counts = new HashMap<>();
        spelt.forEach((place, count) -> counts.merge(
                Folders.canonical(file.path()
                                .toAbsolutePath()
                                .resolveSibling(place.get(0).isEmpty() ? "." : place.get(0))
                                .resolve(place.get(1)))
                        .toString(),
                count,
                Integer::sum));
        return Optional.of(new DatabaseExcerpt(database, counts));
    }
}
