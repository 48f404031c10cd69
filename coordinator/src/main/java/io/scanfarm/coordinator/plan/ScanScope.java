package io.scanfarm.coordinator.plan;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.Glob;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.declared.ToolChoice;
import io.scanfarm.coordinator.declared.ToolFiles;
import io.scanfarm.report.skip.SkipList;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a scan covers.
 *
 * @param database has no entries where declared tools work alone
 * @param entries those of the database that are analysed
 * @param skipList also filters findings in headers
 * @param partial whether units were left out for this run only
 * @param only the patterns of {@code --file}; none for every file
 */
@Internal
public record ScanScope(
        CompileDatabase database,
        SourceRoot root,
        FileView files,
        List<CompileDatabase.Entry> entries,
        SkipList skipList,
        boolean partial,
        ToolChoice tools,
        ToolFiles toolFiles,
        List<Glob> only) {
    /**
     * Applies the skip rules and {@code --file} to a project.
     *
     * @param tree the folder in which declared tools' files are looked for
     * @throws InputException if nothing is left
     */
    public static ScanScope of(
            CompileDatabase database,
            SourceRoot root,
            Path tree,
            FileView files,
            ToolChoice tools,
            SkipList skipList,
            List<Glob> only) {
        ToolFiles toolFiles = new ToolFiles(tools.declared(), root, tree, files, skipList);
        if (toolFiles.all().isEmpty()
                && tools.canDoWithoutDatabase()
                && (!tools.wantsBuiltIn() || database.entries().isEmpty())) {
            throw new InputException(
                    String.join(" ", toolFiles.notices()) + " Check the folder, and its ignore and skip files.");
        }
        List<CompileDatabase.Entry> selected = new UnitFilter(skipList, only).select(database, toolFiles.all(), files);
        return new ScanScope(
                database,
                root,
                files,
                tools.wantsBuiltIn() ? selected : List.of(),
                skipList,
                !only.isEmpty(),
                tools,
                toolFiles,
                only);
    }

    /** Changes do not narrow the declared tools' files: only the cache knows what a tool reads. */
    public ScanScope narrowedTo(List<CompileDatabase.Entry> some) {
        return new ScanScope(database, root, files, some, skipList, true, tools, toolFiles, only);
    }

    /** What the user should know of how the project was read. */
    public List<String> notices() {
        return Stream.concat(database.notices().stream(), toolFiles.notices().stream())
                .toList();
    }

    boolean includes(String file) {
        return only.isEmpty() || only.stream().anyMatch(glob -> glob.matches(file));
    }
}
