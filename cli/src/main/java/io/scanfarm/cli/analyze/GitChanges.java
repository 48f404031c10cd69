package io.scanfarm.cli.analyze;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files that differ from a commit, as git sees them. All paths are absolute.
 *
 * @param changes a rename is a deletion and an addition
 * @param tracked what git keeps; a unit's other inputs in the checkout were generated
 * @param removedNames the identifiers that stand before a parenthesis in the lines that were removed
 */
record GitChanges(Path top, List<Change> changes, Set<Path> tracked, Supplier<List<String>> removedNames) {
    private static final Duration LIMIT = Duration.ofMinutes(5);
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
        String commit = git.attempt("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
                .orElseThrow(() -> new InputException("--changed-since: git knows no commit '" + ref
                        + "'. In CI, fetch it first: clones there are often shallow."))
                .strip();
        // A shallow clone may lack the common ancestor. The commit itself then gives too much, never too little.
        String base = git.attempt("merge-base", commit, "HEAD").orElse(commit).strip();
        List<Change> changes = git.changes(base);
        git.files("ls-files", "-z", "--others", "--exclude-standard")
                .forEach(file -> changes.add(new Change(file, isRepository(file) ? Kind.CLONE : Kind.UNTRACKED)));
        for (Path clone : git.ignoredClones()) {
            // What pins its version is tracked, so only its own uncommitted changes are news.
            Git inner = new Git(clone, environment);
            inner.files("ls-files", "-z", "--modified", "--others", "--exclude-standard")
                    .forEach(file -> changes.add(new Change(file, Kind.UNTRACKED)));
            inner.files("diff", "-z", "--name-only", "--cached")
                    .forEach(file -> changes.add(new Change(file, Kind.UNTRACKED)));
        }
        return git.with(changes, base);
    }

    /** What the next commit would change. */
    static GitChanges staged(SourceRoot root, Environment environment) {
        Git git = Git.around(root, environment);
        List<Change> changes = git.changes("--cached");
        Set<Path> edited = git.files("diff", "-z", "--name-only", "--no-relative");
        changes.stream()
                .map(Change::file)
                .filter(edited::contains)
                .forEach(file -> environment
                        .console()
                        .warn(environment.shorten(file.toString())
                                + " has changes that are not staged, and is analysed with them."));
        return git.with(changes, "--cached");
    }

    private static boolean isRepository(Path folder) {
        return Files.exists(folder.resolve(".git"));
    }

    private record Git(Path folder, Environment environment) {
        static Git around(SourceRoot root, Environment environment) {
            Git inside = new Git(Path.of(root.path()), environment);
            return new Git(
                    Folders.canonical(
                            Path.of(inside.run("rev-parse", "--show-toplevel").replaceFirst("\n$", ""))),
                    environment);
        }

        /** Git lists a repository within the tree as one entry, and does not look into it. */
        List<Path> ignoredClones() {
            return files("ls-files", "-z", "--others", "--ignored", "--exclude-standard").stream()
                    .filter(GitChanges::isRepository)
                    .toList();
        }

        GitChanges with(List<Change> changes, String against) {
            return new GitChanges(
                    folder, changes, files("ls-files", "-z", "--recurse-submodules"), () -> removedNames(against));
        }

        List<String> removedNames(String against) {
            return run(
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

        List<Change> changes(String against) {
            String[] fields = run(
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
                changes.add(new Change(folder.resolve(fields[i + 1]), kind));
            }
            return changes;
        }

        Set<Path> files(String... arguments) {
            return Stream.of(run(arguments).split("\0"))
                    .filter(name -> !name.isEmpty())
                    .map(folder::resolve)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        }

        String run(String... arguments) {
            Processes.Output output = capture(arguments);
            if (output.exitCode() != 0) {
                throw new InputException("git cannot say what has changed in " + folder + ": "
                        + output.stderr().lines().findFirst().orElse("it failed")
                        + ". Mend that, or analyse without --changed-since and --staged.");
            }
            return output.stdout();
        }

        Optional<String> attempt(String... arguments) {
            return Optional.of(capture(arguments))
                    .filter(output -> output.exitCode() == 0)
                    .map(Processes.Output::stdout);
        }

        private Processes.Output capture(String... arguments) {
            Path git = SearchPath.of(environment.variables())
                    .find("git")
                    .orElseThrow(() -> new InputException(
                            "--changed-since and --staged need git. Install it, or put it on the PATH."));
            try {
                return Processes.capture(
                        Stream.concat(Stream.of(git.toString()), Stream.of(arguments))
                                .toList(),
                        folder,
                        environment.variables(),
                        LIMIT);
            } catch (IOException e) {
                throw new InputException("cannot run git: " + Errors.describe(e), e);
            }
        }
    }
}
