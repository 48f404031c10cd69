package io.scanfarm.coordinator.declared;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.coordinator.plan.ProbedUnits;
import io.scanfarm.coordinator.snapshot.IgnoreFile;
import io.scanfarm.coordinator.snapshot.SourceTree;
import io.scanfarm.report.directory.ReportUnit;
import io.scanfarm.report.skip.SkipList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that declared tools analyse, which are found in the source tree and not in a compile database. */
public final class ToolFiles {
    private final SourceRoot root;
    private final FileView files;
    private final List<Found> found = new ArrayList<>();

    /** All paths are absolute. */
    private record Found(Declaration tool, SortedMap<String, List<String>> groups, List<String> reads) {
        Stream<String> all() {
            return groups.values().stream().flatMap(List::stream);
        }
    }

    /**
     * Looks in a folder at or below the root.
     *
     * @throws InputException if a tool for what the build makes finds nothing
     */
    public ToolFiles(List<Declaration> tools, SourceRoot root, Path folder, FileView files, SkipList skipList) {
        this.root = root;
        this.files = files;
        Map<Boolean, List<String>> trees = new HashMap<>();
        for (Declaration tool : tools) {
            List<String> tree = trees.computeIfAbsent(
                    tool.built(),
                    built -> built
                            ? SourceTree.withBuilt(root, folder, files)
                            : SourceTree.sources(root, folder, files));
            SortedMap<String, List<String>> groups = new TreeMap<>();
            tool.files()
                    .forEach((group, patterns) -> groups.put(
                            group,
                            tree.stream()
                                    .filter(IgnoreFile.naming(root, patterns))
                                    .filter(file -> !skipList.skips(file))
                                    .toList()));
            groups.values().removeIf(List::isEmpty);
            if (groups.isEmpty() && tool.built()) {
                throw new InputException(lackOf(tool) + " Build the project first.");
            }
            found.add(new Found(
                    tool,
                    groups,
                    Stream.concat(tree.stream(), above(folder))
                            .filter(IgnoreFile.naming(root, tool.reads()))
                            .toList()));
        }
    }

    /** Each file that some tool analyses, however often. */
    public List<String> all() {
        return found.stream().flatMap(Found::all).toList();
    }

    /** A sentence for each tool that has nothing to do. */
    public List<String> notices() {
        return found.stream()
                .filter(tool -> tool.groups().isEmpty())
                .map(tool -> lackOf(tool.tool()))
                .toList();
    }

    /** Takes the units of the declared tools. */
    @Internal
    public interface UnitSink {
        void accept(Declaration tool, ReportUnit unit, long sourceBytes);
    }

    /** A unit for each chosen file. A tool for the whole project runs on all its files if one is chosen. */
    @Internal
    public void forEachUnit(Predicate<String> chosen, UnitSink sink) {
        for (Found each : found) {
            Declaration tool = each.tool();
            each.groups().forEach((group, paths) -> {
                if (tool.scope() == Declaration.Scope.FILE) {
                    paths.stream()
                            .filter(chosen)
                            .forEach(file -> sink.accept(tool, unit(tool, file, group), size(file)));
                } else if (paths.stream().anyMatch(chosen)) {
                    sink.accept(
                            tool,
                            unit(tool, root.path(), group),
                            paths.stream().mapToLong(this::size).sum());
                }
            });
        }
    }

    /** Puts each tool's lists of files into its settings, and so into its jobs' keys and the snapshot. */
    @Internal
    public void listIn(Map<String, AnalyzerSettings> all) {
        for (Found each : found) {
            AnalyzerSettings settings = requireNonNull(all.get(each.tool().name()));
            settings.files().put(Declaration.READS, portable(each.reads()));
            if (each.tool().scope() == Declaration.Scope.PROJECT) {
                each.groups()
                        .forEach((group, paths) -> settings.files().put(Declaration.filesOf(group), portable(paths)));
            }
        }
    }

    /**
     * Adds the units as a scan of the first format has them.
     *
     * @deprecated a tool's units have a {@code JobSpec.RunTool}
     */
    @Deprecated
    public void addUnits(ProbedUnits units, Predicate<String> chosen) {
        forEachUnit(chosen, (tool, unit, bytes) -> units.add(unit, tool.toolchain(), bytes));
    }

    /**
     * Fills the tools' settings as a scan of the first format has them.
     *
     * @deprecated a tool's declaration is in its {@code JobSpec.RunTool}
     */
    @Deprecated
    public void configure(Map<String, AnalyzerSettings> all, UnaryOperator<Declaration> placed) {
        found.forEach(each -> placed.apply(each.tool())
                .addTo(requireNonNull(all.get(each.tool().name()))));
        listIn(all);
    }

    /** Tools run in the root, and look for their settings there and on the way down. */
    private Stream<String> above(Path folder) {
        return Stream.iterate(
                        folder.getParent(), above -> above != null && root.contains(above.toString()), Path::getParent)
                .flatMap(above -> files.list(above).stream()
                        .filter(entry -> !entry.folder())
                        .map(entry -> above + "/" + entry.name()));
    }

    private ReportUnit unit(Declaration tool, String file, String group) {
        return new ReportUnit(tool.unit(root, file, group), Digest.md5(file + "_" + tool.name() + " " + group), "");
    }

    private long size(String file) {
        return files.size(Path.of(file)).orElse(0);
    }

    private List<String> portable(List<String> paths) {
        return paths.stream().map(root::portable).toList();
    }

    private static String lackOf(Declaration tool) {
        return tool.name() + " has nothing to analyse: no file matches "
                + tool.files().values().stream().flatMap(List::stream).collect(Collectors.joining(" ")) + ".";
    }
}
