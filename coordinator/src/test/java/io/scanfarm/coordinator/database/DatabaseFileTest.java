package io.scanfarm.coordinator.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseFileTest {
    @Test
    void aCopyHasTheKeysThatCodeCheckerReads(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("compile_commands.json"), """
                [{"directory": "/p", "file": "a b.c", "arguments": ["cc", "-c", "a b.c"], "output": "a.o"},
                 {"directory": "/p", "file": "left-out.c", "command": "cc -c left-out.c"},
                 {"Directory": "build", "File": "c.c", "Command": "cc  -c c.c"}]
                """);
        ByteArrayOutputStream copy = new ByteArrayOutputStream();

        new DatabaseFile(file).copy(index -> index != 1, copy);

        assertThat(Json.mapper().readTree(copy.toByteArray()))
                .isEqualTo(Json.mapper().readTree("""
                [{"directory": "/p", "file": "a b.c", "command": "cc -c 'a b.c'", "output": "a.o"},
                 {"directory": "%s/build", "file": "c.c", "command": "cc  -c c.c"}]
                """.formatted(folder)));
    }
}
