package io.scanfarm.cli.count;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.console.ExitCode;
import io.scanfarm.cli.console.OnExit;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.Suggestions;
import io.scanfarm.coordinator.submit.Sources;
import io.scanfarm.report.count.Census;
import io.scanfarm.report.count.CensusFormat;
import io.scanfarm.report.count.SourceLanguage;
import io.scanfarm.report.count.SourceLanguages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Counts the lines of folders, files and git repositories. */
@Command(
        name = "count",
        sortOptions = false,
        description = "Count files, lines, complexity and bytes for each language.",
        footer = "%nHidden folders, links, and what .gitignore and .scanfarmignore name are left out.")
public final class CountCommand implements Callable<ExitCode> {
    private final Environment environment;

    @Parameters(
            arity = "0..*",
            paramLabel = "PATH|URL",
            description = "Folders, files or git repositories. Default: the working folder.")
    List<String> inputs = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table, json, csv or html. Default: table.")
    CensusFormat format = CensusFormat.TABLE;

    @Option(names = "--language", paramLabel = "NAME", split = ",", description = "Only these languages.")
    List<String> languages = new ArrayList<>();

    @Option(names = "--binaries", description = "Add the bytes of binary files, by extension.")
    boolean binaries;

    @Option(
            names = "--ref",
            paramLabel = "NAME",
            description = "For a URL, the branch or tag. Default: the repository's own.")
    String ref = "";

    public CountCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public ExitCode call() throws IOException {
        if (!ref.isEmpty() && inputs.stream().noneMatch(SparseClones::isUrl)) {
            throw new InputException("--ref is for a git URL. To count a branch of this checkout, name it as file://"
                    + environment.directory() + ".");
        }
        List<SourceLanguage> wanted = languages.isEmpty()
                ? SourceLanguages.all()
                : languages.stream().map(CountCommand::language).toList();
        SparseClones clones = new SparseClones(environment, ref, binaries ? List.of() : wanted);
        try (OnExit unused = new OnExit(clones::remove)) {
            Set<String> files = new LinkedHashSet<>();
            for (String input : inputs.isEmpty() ? List.of(".") : inputs) {
                files.addAll(filesOf(
                        SparseClones.isUrl(input)
                                ? clones.clone(input)
                                : environment.directory().resolve(input)));
            }
            environment
                    .console()
                    .print(format.write(
                            Census.of(files, Set.copyOf(wanted)::contains, binaries, environment.console()::warn)));
        }
        return ExitCode.DONE;
    }

    private static List<String> filesOf(Path given) {
        Path path = Folders.canonical(given);
        if (Files.isDirectory(path)) {
            return Sources.files(Sources.rootAround(path), path, false);
        } else if (Files.isRegularFile(path)) {
            return List.of(path.toString());
        }
        throw new InputException(given
                + " does not exist. Name a folder, a file, or a git URL such as https://example.com/project.git.");
    }

    private static SourceLanguage language(String name) {
        List<String> names =
                SourceLanguages.all().stream().map(SourceLanguage::name).toList();
        return SourceLanguages.all().stream()
                .filter(language -> language.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no language '" + name + "'."
                        + Suggestions.hint(name, names) + " Choose from: " + String.join(", ", names) + "."));
    }
}
