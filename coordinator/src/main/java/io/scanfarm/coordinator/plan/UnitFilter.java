package io.scanfarm.coordinator.plan;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.error.NoUnits;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.text.Glob;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.report.skip.SkipList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Applies a skip list and {@code --file} to a database's units. */
public record UnitFilter(SkipList skipList, List<Glob> files) {
    private static final Pattern UNITY_FILE = Pattern.compile(".*(/Unity/unity_[^/]*|-unity\\d*\\.\\w+)");
    private static final Pattern MEMBER = Pattern.compile("(?m)^#include\\s*[\"<](.+)[\">]");

    /**
     * The units to analyse.
     *
     * @throws InputException if there are none, or a {@code --file} matches none
     */
    public List<CompileDatabase.Entry> select(CompileDatabase database) {
        return select(database, List.of());
    }

    /** As the other form, in a scan that also has {@code others}: files for declared tools. */
    public List<CompileDatabase.Entry> select(CompileDatabase database, List<String> others) {
        return select(database, others, Disk.FILES);
    }

    @Internal
    public List<CompileDatabase.Entry> select(CompileDatabase database, List<String> others, FileView view) {
        if (database.entries().isEmpty() && others.isEmpty()) {
            throw new InputException(
                    database.file().path()
                            + " has no C or C++ units. If it was recorded from a build, that had nothing to do: clean, and build again.");
        }
        Set<Glob> unmatched = new LinkedHashSet<>(files);
        unmatched.removeIf(glob -> others.stream().anyMatch(glob::matches));
        List<CompileDatabase.Entry> selected = new ArrayList<>();
        for (CompileDatabase.Entry entry : database.entries()) {
            List<String> sources = sources(entry.command().file(), view);
            List<Glob> matching = files.stream()
                    .filter(glob -> sources.stream().anyMatch(glob::matches))
                    .toList();
            matching.forEach(unmatched::remove);
            if ((files.isEmpty() || !matching.isEmpty()) && !sources.stream().allMatch(skipList::skips)) {
                selected.add(entry);
            }
        }
        if (!unmatched.isEmpty()) {
            throw NoUnits.because("--file " + unmatched.iterator().next()
                    + (database.entries().isEmpty()
                            ? " matches no file that the tools analyse."
                            : " matches no unit of " + database.file().path() + ". Its units have paths like "
                                    + database.entries().get(0).command().file() + "."));
        }
        if (selected.isEmpty() && others.isEmpty()) {
            throw NoUnits.because(
                    "the skip rules leave no unit to analyse. The first rule that matches a file wins, so put '+' lines before '-*'.");
        }
        return selected;
    }

    @Internal
    public static boolean hasSource(CompileDatabase database, String source, FileView view) {
        return database.entries().stream()
                .anyMatch(entry -> sources(entry.command().file(), view).contains(source));
    }

    /** A generated unity file stands for the sources in it, which are what the user knows and names. */
    private static List<String> sources(String file, FileView view) {
        if (!file.contains("nity") || !UNITY_FILE.matcher(file).matches() || !view.isFile(Path.of(file))) {
            return List.of(file);
        }
        List<String> members = MEMBER.matcher(view.text(Path.of(file), "unity source"))
                .results()
                .map(member -> view.canonical(Path.of(file).resolveSibling(member.group(1)))
                        .toString())
                .toList();
        return members.isEmpty() ? List.of(file) : members;
    }
}
