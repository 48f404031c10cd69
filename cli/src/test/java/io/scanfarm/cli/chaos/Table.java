package io.scanfarm.cli.chaos;

import io.scanfarm.cli.support.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** What {@code scripts/chaos} prints. */
final class Table {
    private static final Path FILE = Repository.ROOT.resolve("cli/target/chaos.txt");

    private Table() {}

    static void clear() throws IOException {
        Files.deleteIfExists(FILE);
    }

    static void add(String line) throws IOException {
        Files.writeString(FILE, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
