package io.scanfarm.report.diff;

import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.report.directory.Manifest;
import io.scanfarm.report.directory.Report;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Turns the paths of one checkout into those of another. */
record RootChange(SourceRoot from, SourceRoot to) {
    private static final int GUESSES = 16;

    /**
     * The change under which most units of the old report are units of the new. That is the one between their source
     * roots, unless a root is only a guess, as in CodeChecker's reports and outside version control.
     */
    static RootChange between(Report old, Report current) {
        SortedSet<String> before = units(old);
        SortedSet<String> after = units(current);
        RootChange stated = new RootChange(old.root(), current.root());
        boolean nested = old.root().contains(current.root().path())
                != current.root().contains(old.root().path());
        if (isRecorded(old) && isRecorded(current) && !nested) {
            return stated;
        }
        Set<RootChange> candidates =
                new LinkedHashSet<>(List.of(new RootChange(current.root(), current.root()), stated));
        Map<String, List<String>> byName = before.stream().collect(Collectors.groupingBy(Folders::name));
        after.stream()
                .flatMap(unit -> byName.getOrDefault(Folders.name(unit), List.of()).stream()
                        .map(namesake -> joining(namesake, unit))
                        .min(Comparator.comparingInt(
                                change -> change.to().path().length()))
                        .stream())
                .distinct()
                .limit(GUESSES)
                .filter(change -> !current.root().contains(change.from().path())
                        || !old.root().equals(current.root()))
                .forEach(candidates::add);
        RootChange best = stated;
        for (RootChange candidate : candidates) {
            best = candidate.shared(before, after) > best.shared(before, after) ? candidate : best;
        }
        return best;
    }

    String apply(String path) {
        return from.contains(path) ? to.absolute(from.portable(path)) : path;
    }

    private long shared(Set<String> before, Set<String> after) {
        return before.stream().map(this::apply).filter(after::contains).count();
    }

    /** The change that makes one path the other, and keeps as much of their ends as it can. */
    private static RootChange joining(String before, String after) {
        String from = before;
        String to = after;
        while (Folders.name(from).equals(Folders.name(to)) && from.lastIndexOf('/') > 0 && to.lastIndexOf('/') > 0) {
            from = Folders.parent(from);
            to = Folders.parent(to);
        }
        return new RootChange(new SourceRoot(from), new SourceRoot(to));
    }

    private static boolean isRecorded(Report report) {
        return Files.exists(report.origins().get(0).directory().resolve(Manifest.NAME));
    }

    private static SortedSet<String> units(Report report) {
        return report.units().stream()
                .filter(unit -> unit.startsWith("/"))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
