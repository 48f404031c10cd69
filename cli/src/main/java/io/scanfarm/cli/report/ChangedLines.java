package io.scanfarm.cli.report;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.settings.Git;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.Finding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines that a checkout has changed since it parted from a commit. The lines on both sides of a deletion count too. */
final class ChangedLines {
    private static final Pattern HUNK = Pattern.compile("(?m)^@@ -\\S+ \\+(\\d+)(?:,(\\d+))? @@");

    private final Git git;
    private final String base;

    /** By changed file, its name at the base. */
    private final Map<Path, String> earlierNames = new HashMap<>();

    /** Untracked files, and submodules that have moved on. */
    private final Set<Path> whollyNew;

    private final Map<String, IntPredicate> byFile = new HashMap<>();

    ChangedLines(String ref, SourceRoot root, Environment environment) {
        git = Git.around(root, environment);
        base = git.partingFrom(ref, "--changed-lines");
        whollyNew = git.files("ls-files", "-z", "--others", "--exclude-standard");
        Iterator<String> fields = List.of(git.run(
                                "diff",
                                "-z",
                                "--name-status",
                                "--find-renames",
                                "--no-relative",
                                "--ignore-submodules=untracked",
                                base,
                                "--")
                        .split("\0"))
                .iterator();
        for (String status = fields.next(); fields.hasNext(); status = fields.hasNext() ? fields.next() : "") {
            String before = fields.next();
            Path now = git.folder().resolve(status.startsWith("R") ? fields.next() : before);
            earlierNames.put(now, before);
            if (Files.isDirectory(now)) {
                whollyNew.add(now);
            }
        }
    }

    /** Whether a finding stands on one of them, or its bug path crosses one. */
    boolean touch(Finding finding) {
        return has(finding.location().file(), finding.location().line())
                || finding.steps().stream()
                        .anyMatch(step ->
                                has(step.location().file(), step.location().line()))
                || finding.positions().stream()
                        .anyMatch(position ->
                                has(position.file(), position.range().startLine()));
    }

    private boolean has(String file, int line) {
        return byFile.computeIfAbsent(file, unused -> linesOf(Path.of(file))).test(line);
    }

    private IntPredicate linesOf(Path file) {
        if (Stream.iterate(file, Objects::nonNull, Path::getParent).anyMatch(whollyNew::contains)) {
            return line -> true;
        }
        String before = earlierNames.get(file);
        return before == null
                ? line -> false
                : inPatch(git.run(
                        "--literal-pathspecs",
                        "diff",
                        "--unified=0",
                        "--inter-hunk-context=0",
                        "--find-renames",
                        "--text",
                        "--no-color",
                        "--no-ext-diff",
                        "--no-textconv",
                        "--ignore-cr-at-eol",
                        base,
                        "--",
                        before,
                        file.toString()))::get;
    }

    static BitSet inPatch(String patch) {
        BitSet lines = new BitSet();
        HUNK.matcher(patch).results().forEach(hunk -> {
            int first = Integer.parseInt(hunk.group(1));
            int count = hunk.group(2) == null ? 1 : Integer.parseInt(hunk.group(2));
            lines.set(first, first + (count == 0 ? 2 : count));
        });
        return lines;
    }
}
