package io.scanfarm.cli.analyze;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.database.DatabaseLocator;
import io.scanfarm.coordinator.database.DatabaseReader;
import io.scanfarm.coordinator.database.SourceRoots;
import io.scanfarm.report.directory.StagedDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;

/** A compile database, with the checkout and the settings that it belongs to. */
record Project(CompileDatabase database, SourceRoot root, ProjectSettings settings) {
    static Project open(Path input, Path scratch, Environment environment) {
        Path file = new DatabaseLocator(environment.variables(), scratch, environment.console()::say)
                .locate(input.normalize());
        CompileDatabase database = DatabaseReader.read(file);
        Path folder = Folders.canonical(Files.isDirectory(input) ? input : input.resolveSibling("."));
        SourceRoot root = SourceRoots.find(folder, database.entries());
        return new Project(database, root, ProjectSettings.find(folder, root));
    }

    /** Adds the database, as given and without duplicates, to a report. */
    void copyDatabase(List<CompileDatabase.Entry> selected, StagedDirectory report) {
        BitSet unique = new BitSet();
        selected.forEach(entry -> unique.set(entry.index()));
        report.stage("compile_cmd.json", out -> database.file().copy(index -> true, out));
        report.stage("unique_compile_commands.json", out -> database.file().copy(unique::get, out));
    }
}
