package io.scanfarm.coordinator.snapshot;

import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.SourceRoot;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;

/** Patterns in the syntax of {@code .gitignore}, which count from a folder. */
public final class IgnoreFile {
    private final SourceRoot folder;
    private final IgnoreNode rules;

    private IgnoreFile(SourceRoot folder, Stream<String> lines) {
        this.folder = folder;
        this.rules = new IgnoreNode(lines.map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(FastIgnoreRule::new)
                .toList());
    }

    /** No rules if there is no such file. */
    static IgnoreFile read(SourceRoot folder, String name, FileView files) {
        return read(folder, name, files, line -> true);
    }

    static IgnoreFile read(SourceRoot folder, String name, FileView files, Predicate<String> counts) {
        Path file = Path.of(folder.path(), name);
        return new IgnoreFile(
                folder, files.exists(file) ? files.text(file, name).lines().filter(counts) : Stream.empty());
    }

    /** A test for the files that some patterns name, in any letter case. */
    public static Predicate<String> naming(SourceRoot root, List<String> patterns) {
        IgnoreFile named = new IgnoreFile(
                new SourceRoot(root.path().toLowerCase(Locale.ROOT)),
                patterns.stream().map(pattern -> pattern.toLowerCase(Locale.ROOT)));
        return file -> named.ignores(file.toLowerCase(Locale.ROOT), false).orElse(false);
    }

    boolean isEmpty() {
        return rules.getRules().isEmpty();
    }

    /** What the last rule that matches an absolute path says. */
    Optional<Boolean> ignores(String path, boolean isFolder) {
        return isEmpty() || !folder.contains(path)
                ? Optional.empty()
                : Optional.ofNullable(rules.checkIgnored(folder.portable(path), isFolder));
    }
}
