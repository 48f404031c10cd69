package io.scanfarm.cli.settings;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.Internal;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs git in a checkout. */
@Internal
public record Git(Path folder, Environment environment) {
    private static final Duration LIMIT = Duration.ofMinutes(5);

    public static Git around(SourceRoot root, Environment environment) {
        Git inside = new Git(Path.of(root.path()), environment);
        return new Git(
                Folders.canonical(
                        Path.of(inside.run("rev-parse", "--show-toplevel").replaceFirst("\n$", ""))),
                environment);
    }

    /** The commit at which the checkout parted from another, as a merge request compares. */
    public String partingFrom(String ref, String flag) {
        String commit = attempt("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
                .orElseThrow(() -> new InputException(flag + ": git knows no commit '" + ref
                        + "'. In CI, fetch it first: clones there are often shallow."))
                .strip();
        // A shallow clone may lack the common ancestor. The commit itself then gives too much, never too little.
        return attempt("merge-base", commit, "HEAD").orElse(commit).strip();
    }

    public Set<Path> files(String... arguments) {
        return Stream.of(run(arguments).split("\0"))
                .filter(name -> !name.isEmpty())
                .map(folder::resolve)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public String run(String... arguments) {
        Processes.Output output = capture(arguments);
        if (output.exitCode() != 0) {
            throw new InputException("git cannot say what has changed in " + folder + ": "
                    + output.stderr().lines().findFirst().orElse("it failed")
                    + ". Mend that, or do without --changed-since, --staged and --changed-lines.");
        }
        return output.stdout();
    }

    public Optional<String> attempt(String... arguments) {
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
