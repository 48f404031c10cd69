package io.scanfarm.report.skip;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.Glob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Says which files to leave out, by {@code +glob} and {@code -glob} lines of which the first match wins. */
public final class SkipList {
    public static final SkipList NONE = new SkipList(List.of());

    private final List<Rule> rules;

    private record Rule(boolean skip, Glob glob) {}

    private SkipList(List<Rule> rules) {
        this.rules = rules;
    }

    /** Patterns that start with neither {@code /} nor {@code *} count from the source root. */
    public static SkipList read(Path file, SourceRoot root) {
        return read(file, root, Disk.FILES);
    }

    public static SkipList read(Path file, SourceRoot root, FileView files) {
        return parse(files.text(file, "skip file").lines().toList(), file.toString(), root, files);
    }

    /** Reads lines that stand in a file or a setting, which errors name as {@code origin}. */
    public static SkipList parse(List<String> lines, String origin, SourceRoot root) {
        return parse(lines, origin, root, Disk.FILES);
    }

    /** As the other form, for a project that is in {@code files}. */
    public static SkipList parse(List<String> lines, String origin, SourceRoot root, FileView files) {
        List<Rule> rules = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace('\u00a0', ' ').strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (line.length() < 2 || (line.charAt(0) != '+' && line.charAt(0) != '-')) {
                throw new InputException(
                        origin + ", line " + (i + 1) + ": '" + line + "' is not a skip rule. Write '-PATTERN'"
                                + " to skip files, '+PATTERN' to keep them, or '#' before a comment.");
            }
            rules.add(new Rule(line.charAt(0) == '-', glob(line.substring(1).strip(), Path.of(root.path()), files)));
        }
        return new SkipList(rules);
    }

    /** A pattern for canonical paths: its leading folders are made absolute and free of links. */
    public static Glob glob(String pattern, Path base) {
        return glob(pattern, base, Disk.FILES);
    }

    private static Glob glob(String pattern, Path base, FileView files) {
        if (pattern.startsWith("*")) {
            return new Glob(Path.of(pattern).normalize().toString());
        }
        String[] parts = pattern.split("(?=/[^/]*[*?\\[])|^(?=[^/]*[*?\\[])", 2);
        boolean hasFolders = !parts[0].matches(".*[*?\\[].*");
        Path folders = files.canonical(hasFolders ? base.resolve(parts[0]) : base);
        String rest = hasFolders ? pattern.substring(parts[0].length()) : pattern;
        return new Glob(Path.of(folders.toString().replaceAll("[*?\\[]", "[$0]"), rest)
                .normalize()
                .toString());
    }

    /** These rules, and then the other's. */
    public SkipList then(SkipList other) {
        return new SkipList(Stream.concat(rules.stream(), other.rules.stream()).toList());
    }

    /** The rules as lines that {@link #parse} reads, with absolute paths. */
    public List<String> lines() {
        return rules.stream()
                .map(rule -> (rule.skip() ? "-" : "+") + rule.glob())
                .toList();
    }

    public boolean skips(String file) {
        for (Rule rule : rules) {
            if (rule.glob().matches(file)) {
                return rule.skip();
            }
        }
        return false;
    }
}
