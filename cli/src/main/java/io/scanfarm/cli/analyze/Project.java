package io.scanfarm.cli.analyze;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.cross.CmakeProject;
import io.scanfarm.cli.cross.Matrix;
import io.scanfarm.cli.settings.ProjectSettings;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.database.DatabaseFile;
import io.scanfarm.coordinator.database.DatabaseLocator;
import io.scanfarm.coordinator.database.DatabaseReader;
import io.scanfarm.coordinator.database.SourceRoots;
import io.scanfarm.coordinator.declared.ToolChoice;
import io.scanfarm.report.directory.StagedDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A compile database, with the checkout and the settings that it belongs to.
 *
 * @param database has no entries where declared tools work alone
 * @param tree the folder in which declared tools' files are looked for
 */
record Project(CompileDatabase database, SourceRoot root, ProjectSettings settings, Path tree) {
    static Project open(
            Path input, Path scratch, Function<ProjectSettings, ToolChoice> toolsOf, Environment environment) {
        DatabaseLocator locator = new DatabaseLocator(environment.variables(), scratch, environment.console()::say);
        boolean isFolder = Files.isDirectory(input);
        Path folder = Folders.canonical(isFolder ? input : input.resolveSibling("."));
        if (isFolder) {
            SourceRoot root = SourceRoots.around(folder);
            ProjectSettings settings = ProjectSettings.find(folder, root);
            ToolChoice tools = toolsOf.apply(settings);
            if (tools.canDoWithoutDatabase() && !(tools.wantsBuiltIn() && DatabaseLocator.canLocate(folder))) {
                return new Project(
                        new CompileDatabase(
                                new DatabaseFile(folder.resolve(DatabaseLocator.NAME)), List.of(), Map.of()),
                        root,
                        settings,
                        folder);
            }
        }
        CompileDatabase database = DatabaseReader.read(locator.locate(input.normalize()));
        SourceRoot root = SourceRoots.find(folder, database.entries());
        // A folder with few of the sources is the build's, and stands for the whole checkout.
        boolean isProject = isFolder
                && root.contains(folder.toString())
                && 2
                                * database.entries().stream()
                                        .filter(entry -> entry.command().file().startsWith(folder + "/"))
                                        .count()
                        >= database.entries().size();
        return new Project(
                database, root, ProjectSettings.find(folder, root), isProject ? folder : Path.of(root.path()));
    }

    static Project configured(CmakeProject cmake, Matrix matrix) {
        return new Project(
                DatabaseReader.read(matrix.database()),
                cmake.root(),
                cmake.settings(),
                Path.of(cmake.root().path()));
    }

    /** Adds the database, as given and without duplicates, to a report. */
    void copyDatabase(List<CompileDatabase.Entry> selected, StagedDirectory report) {
        if (database.entries().isEmpty()) {
            return;
        }
        BitSet unique = new BitSet();
        selected.forEach(entry -> unique.set(entry.index()));
        report.stage("compile_cmd.json", out -> database.file().copy(index -> true, out));
        report.stage("unique_compile_commands.json", out -> database.file().copy(unique::get, out));
    }
}
