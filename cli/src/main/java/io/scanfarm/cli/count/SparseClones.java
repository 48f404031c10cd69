package io.scanfarm.cli.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SearchPath;
import io.scanfarm.common.process.Processes;
import io.scanfarm.coordinator.submit.Sources;
import io.scanfarm.report.count.SourceLanguage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Temporary clones with one commit, and with only the files that can be counted. */
final class SparseClones {
    private static final Duration LIMIT = Duration.ofHours(1);

    private final Environment environment;
    private final String ref;
    private final List<SourceLanguage> languages;
    private final List<Path> folders = new CopyOnWriteArrayList<>();

    /** With no languages, they have every file. */
    SparseClones(Environment environment, String ref, List<SourceLanguage> languages) {
        this.environment = environment;
        this.ref = ref;
        this.languages = languages;
    }

    static boolean isUrl(String input) {
        return input.matches("(https?|ssh|git|file)://.*|[\\w.-]+@[\\w.-]+:.*");
    }

    Path clone(String url) throws IOException {
        Path folder = Files.createTempDirectory("scanfarm-count-");
        folders.add(folder);
        List<String> clone =
                new ArrayList<>(List.of("clone", "--quiet", "--depth=1", "--filter=blob:none", "--no-checkout"));
        clone.addAll(ref.isEmpty() ? List.of() : List.of("--branch=" + ref));
        clone.addAll(List.of("--", url, "."));
        git(url, folder, clone);
        if (!languages.isEmpty()) {
            git(url, folder, List.of("config", "core.sparseCheckout", "true"));
            AtomicFiles.write(
                    folder.resolve(".git/info/sparse-checkout"), patterns().getBytes(UTF_8));
        }
        git(url, folder, List.of("reset", "--quiet", "--hard"));
        return folder;
    }

    void remove() {
        for (Path folder : folders) {
            try {
                Folders.delete(folder);
            } catch (IOException e) {
                environment.console().warn("cannot remove a temporary clone: " + Errors.describe(e));
            }
        }
    }

    /** Files without an extension may be scripts. The last pattern that matches decides, and a folder's decides for all that none matches. */
    private String patterns() {
        Stream<String> named = languages.stream()
                .flatMap(language -> language.patterns().stream())
                .filter(pattern -> !pattern.startsWith("#!"))
                .map(pattern -> pattern.startsWith(".")
                        ? "*"
                                + Pattern.compile("[A-Za-z]")
                                        .matcher(pattern)
                                        .replaceAll(
                                                letter -> "[" + letter.group().toLowerCase(Locale.ROOT)
                                                        + letter.group().toUpperCase(Locale.ROOT) + "]")
                        : pattern);
        return Stream.concat(Stream.of("*", "!?*.*", ".gitignore", Sources.IGNORE_FILE), named)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private void git(String url, Path folder, List<String> arguments) throws IOException {
        Path git = SearchPath.of(environment.variables())
                .find("git")
                .orElseThrow(
                        () -> new InputException("counting a URL takes git. Install it: sudo apt-get install git"));
        Map<String, String> variables = new HashMap<>(environment.variables());
        // A hook that runs us has these set for its own repository.
        variables.keySet().removeIf(name -> name.matches("GIT_(DIR|WORK_TREE|INDEX_FILE)"));
        variables.putAll(Map.of("GIT_TERMINAL_PROMPT", "0", "GIT_LFS_SKIP_SMUDGE", "1"));
        Processes.Output output = Processes.capture(
                Stream.concat(Stream.of(git.toString()), arguments.stream()).toList(), folder, variables, LIMIT);
        if (output.exitCode() != 0) {
            String problem = "cannot clone " + url + ": "
                    + output.stderr()
                            .lines()
                            .filter(line -> line.startsWith("fatal: "))
                            .findFirst()
                            .orElse(output.stderr().strip())
                            .replace("fatal: ", "");
            throw new InputException(problem.replaceAll("://[^/@\\s]*@", "://")
                    + ". Check the address, --ref, and that git has your credentials.");
        }
    }
}
