package io.scanfarm.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
    @TempDir
    Path home;

    @Test
    void dataOfANewerReleaseIsRefusedAndLeftAsItIs() throws IOException {
        Path file = home.resolve("scanfarm.db");
        try (Database database = new Database(file)) {
            database.transaction(sql -> Database.update(sql, "PRAGMA user_version = 99"));
        }
        byte[] before = Files.readAllBytes(file);

        assertThatThrownBy(() -> new Database(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("version 99", "Upgrade scanfarm");
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void aFullDiskUndoesAWholeTransactionEachTime() {
        try (Database database = new Database(home.resolve("scanfarm.db"))) {
            database.transaction(sql -> Database.update(sql, "CREATE TABLE notes (body BLOB)"));
            database.transaction(sql -> Database.query(sql, "PRAGMA max_page_count = 40", row -> row.getInt(1)));

            for (int i = 0; i < 2; i++) {
                assertThatThrownBy(() ->
                                database.transaction(sql -> Database.update(sql, "INSERT INTO notes VALUES ('small')")
                                        + Database.update(sql, "INSERT INTO notes VALUES (zeroblob(1000000))")))
                        .isInstanceOf(FarmException.class)
                        .hasMessageContaining("full");
            }

            List<Integer> rows = database.transaction(
                    sql -> Database.query(sql, "SELECT count(*) FROM notes", row -> row.getInt(1)));
            assertThat(rows).containsExactly(0);
        }
    }
}
