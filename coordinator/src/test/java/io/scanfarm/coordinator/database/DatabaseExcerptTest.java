package io.scanfarm.coordinator.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.DatabaseEntry;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseExcerptTest {
    @TempDir
    Path folder;

    @Test
    void anExcerptHasWhatTheWholeDatabaseSaysOfItsSources() throws IOException {
        Random random = new Random(9);
        for (int round = 0; round < 40; round++) {
            List<DatabaseEntry> entries = new ArrayList<>(List.of(entry("ä.c", "-DFIRST=}")));
            random.ints(12, 0, 4)
                    .forEach(kind -> entries.add(
                            entry(List.of("ä.c", "b.c", "start.S", "c.cpp").get(kind), "-DN=\"" + random.nextInt(3))));
            Collections.shuffle(entries, random);
            Path file = Files.writeString(
                    folder.resolve("db.json"),
                    (random.nextBoolean() ? "\uFEFF" : "") + new String(Json.write(entries), UTF_8));

            CompileDatabase excerpt = DatabaseExcerpt.read(new DatabaseFile(file), Set.of("ä.c"))
                    .orElseThrow()
                    .database();

            CompileDatabase whole = DatabaseReader.read(file);
            assertThat(excerpt.entries())
                    .isEqualTo(whole.entries().stream()
                            .filter(entry -> entry.command().file().endsWith("ä.c"))
                            .toList());
            assertThat(excerpt.entries().size() + excerpt.skippedCount()).isEqualTo(entries.size());
        }
    }

    @Test
    void modulesAndOtherEncodingsAreLeftToTheWholeReading() throws IOException {
        byte[] modules = Json.write(List.of(entry("a.cpp", "-O2"), entry("m.cppm", "-O2")));
        String plain = new String(Json.write(List.of(entry("a.cpp", "-Dä"))), UTF_8);

        for (byte[] content : List.of(
                modules,
                plain.getBytes(StandardCharsets.UTF_16),
                plain.getBytes(TextFiles.LEGACY),
                (plain + plain).getBytes(UTF_8))) {
            assertThat(DatabaseExcerpt.read(
                            new DatabaseFile(Files.write(folder.resolve("db.json"), content)), Set.of("a.cpp")))
                    .isEmpty();
        }
    }

    private DatabaseEntry entry(String source, String flag) {
        return DatabaseEntry.of(folder.toString(), List.of("cc", flag, "-c", source), source);
    }
}
