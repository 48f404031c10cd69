package io.scanfarm.coordinator.submit;

import io.scanfarm.common.Internal;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.coordinator.cache.CacheFolder;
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
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * A compile database, with the checkout that it belongs to.
 *
 * @param database has no entries where declared tools work alone
 * @param folder where the search for the project's settings starts
 * @param tree the folder in which declared tools' files are looked for
 */
@Internal
public record Project(CompileDatabase database, SourceRoot root, Path folder, Path tree, FileView files) {
    /**
     * The project of a database or a folder on this machine.
     *
     * @param choicesIn what the user asks for, given the settings of a folder in a checkout
     * @param say is told which database was chosen or made
     */
    public static Project open(
            Path input,
            CacheFolder cache,
            BiFunction<Path, SourceRoot, Choices> choicesIn,
            Map<String, String> variables,
            Consumer<String> say) {
        boolean isFolder = Files.isDirectory(input);
        Path folder = Folders.canonical(isFolder ? input : input.resolveSibling("."));
        if (isFolder) {
            SourceRoot root = SourceRoots.around(folder);
            ToolChoice tools = choicesIn.apply(folder, root).tools();
            if (tools.canDoWithoutDatabase() && !(tools.wantsBuiltIn() && DatabaseLocator.canLocate(folder))) {
                CompileDatabase none = new CompileDatabase(
                        new DatabaseFile(folder.resolve(DatabaseLocator.NAME)), List.of(), Map.of());
                return new Project(none, root, folder, folder, Disk.FILES);
            }
        }
        CompileDatabase database =
                DatabaseReader.read(new DatabaseLocator(variables, cache.builds(), say).locate(input.normalize()));
        SourceRoot root = SourceRoots.find(folder, database.entries());
        // A folder with few of the sources is the build's, and stands for the whole checkout.
        boolean isProject = isFolder
                && root.contains(folder.toString())
                && 2
                                * database.entries().stream()
                                        .filter(entry -> entry.command().file().startsWith(folder + "/"))
                                        .count()
                        >= database.entries().size();
        return new Project(database, root, folder, isProject ? folder : Path.of(root.path()), Disk.FILES);
    }

    /** A folder in a checkout, whose database scanfarm has written elsewhere. */
    public static Project configured(Path database, SourceRoot root, Path folder) {
        return new Project(DatabaseReader.read(database), root, folder, Path.of(root.path()), Disk.FILES);
    }

    /** Adds the database, as given and without duplicates, to a report. */
    public void copyDatabase(List<CompileDatabase.Entry> selected, StagedDirectory report) {
        if (database.entries().isEmpty()) {
            return;
        }
        BitSet unique = new BitSet();
        selected.forEach(entry -> unique.set(entry.index()));
        report.stage("compile_cmd.json", out -> database.file().copy(index -> true, out));
        report.stage("unique_compile_commands.json", out -> database.file().copy(unique::get, out));
    }
}
