package io.scanfarm.cli.analyze;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.settings.Git;
import io.scanfarm.common.files.SourceRoot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The files that differ from a commit, as git sees them. All paths are absolute.
 *
 * @param changes a rename is a deletion and an addition
 * @param tracked what git keeps; a unit's other inputs in the checkout were generated
 * @param removedNames the identifiers that stand before a parenthesis in the lines that were removed
 */
record GitChanges(Path top, List<Change> changes, Set<Path> tracked, Supplier<List<String>> removedNames) {
    private static final Pattern FUNCTION_NAME = Pattern.compile("\\b(\\w++)\\s*+\\(");
    private static final Pattern LINK_OR_SUBMODULE = Pattern.compile(":(\\d+ )?1[26]0000 .*");

    enum Kind {
        EDITED,
        ADDED_OR_DELETED,
        UNTRACKED,
        /** A repository of its own that was put into the tree. All that is in it is new. */
        CLONE,
        /** A symbolic link or a submodule, behind which any number of files may have changed. */
        LINK
    }

    record Change(Path file, Kind kind) {}

    /** What the working tree has changed since it parted from {@code ref}, as a merge request would show it. */
    static GitChanges since(String ref, SourceRoot root, Environment environment) {
        Git git = Git.around(root, environment);
        String base = git.partingFrom(ref, "--changed-since");
        List<Change> changes = changes(git, base);
        git.files("ls-files", "-z", "--others", "--exclude-standard")
                .forEach(file -> changes.add(new Change(file, isRepository(file) ? Kind.CLONE : Kind.UNTRACKED)));
        for (Path clone : ignoredClones(git)) {
            // What pins its version is tracked, so only its own uncommitted changes are news.
            Git inner = new Git(clone, environment);
            inner.files("ls-files", "-z", "--modified", "--others", "--exclude-standard")
                    .forEach(file -> changes.add(new Change(file, Kind.UNTRACKED)));
            inner.files("diff", "-z", "--name-only", "--cached")
                    .forEach(file -> changes.add(new Change(file, Kind.UNTRACKED)));
        }
        return with(git, changes, base);
    }

    /** What the next commit would change. */
    static GitChanges staged(SourceRoot root, Environment environment) {
        Git git = Git.around(root, environment);
        List<Change> changes = changes(git, "--cached");
        Set<Path> edited = git.files("diff", "-z", "--name-only", "--no-relative");
        changes.stream()
                .map(Change::file)
                .filter(edited::contains)
                .forEach(file -> environment
                        .console()
                        .warn(environment.shorten(file.toString())
                                + " has changes that are not staged, and is analysed with them."));
        return with(git, changes, "--cached");
    }

    private static boolean isRepository(Path folder) {
        return Files.exists(folder.resolve(".git"));
    }

    /** Git lists a repository within the tree as one entry, and does not look into it. */
    private static List<Path> ignoredClones(Git git) {
        return git.files("ls-files", "-z", "--others", "--ignored", "--exclude-standard").stream()
                .filter(GitChanges::isRepository)
                .toList();
    }

    private static GitChanges with(Git git, List<Change> changes, String against) {
        return new GitChanges(
                git.folder(),
                changes,
                git.files("ls-files", "-z", "--recurse-submodules"),
                () -> removedNames(git, against));
    }

    private static List<String> removedNames(Git git, String against) {
        return git.run(
                        "diff",
                        "--unified=0",
                        "--no-color",
                        "--no-ext-diff",
                        "--no-textconv",
                        "--no-renames",
                        against,
                        "--")
                .lines()
                .filter(line -> line.startsWith("-"))
                .flatMap(line -> FUNCTION_NAME.matcher(line).results())
                .map(name -> name.group(1))
                .distinct()
                .sorted()
                .toList();
    }

    private static List<Change> changes(Git git, String against) {
        String[] fields = git.run(
                        "diff",
                        "--raw",
                        "-z",
                        "--no-renames",
                        "--no-relative",
                        "--ignore-submodules=untracked",
                        against,
                        "--")
                .split("\0");
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i + 1 < fields.length; i += 2) {
            Kind kind = LINK_OR_SUBMODULE.matcher(fields[i]).matches()
                    ? Kind.LINK
                    : fields[i].endsWith("M") ? Kind.EDITED : Kind.ADDED_OR_DELETED;
            changes.add(new Change(git.folder().resolve(fields[i + 1]), kind));
        }
        return changes;
    }
}
