package io.scanfarm.cli.cross;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.command.DatabaseEntry;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.job.Configuration;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.FileList;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.snapshot.SystemFolders;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.submit.Compilers;
import io.scanfarm.coordinator.toolchain.Toolchains;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A CMake project that is configured for each of its targets, as one compile database. */
public final class Matrix {
    private final Chores chores;
    private final Console console;
    private final List<DatabaseEntry> entries = new ArrayList<>();
    private final List<Target> targetOfEntry = new ArrayList<>();
    private final List<Map.Entry<Target, Failure>> failures = new ArrayList<>();
    private final Path database;

    /**
     * Configures every target. One that fails leaves the others to be analysed.
     *
     * @param chores on a {@link RelocatedBackend}, which is given the generated files
     */
    public Matrix(CmakeProject project, List<Target> targets, RelocatedBackend backend, Chores chores) {
        this.chores = chores;
        this.console = chores.environment().console();
        List<String> names = targets.stream().map(Target::name).toList();
        console.say("Configuring with CMake for " + String.join(", ", names) + " " + backend.where());
        List<JobResult> results = chores.runFor(targets, JobSpec.Configure::new);
        Path home = project.folderIn(chores.cache());
        database = home.resolve(Digest.md5(String.join(" ", names)) + ".json");
        try {
            for (JobResult result : results) {
                Target target = targets.get(result.unit());
                if (result.outcome() instanceof Configuration configuration) {
                    configuration.notices().forEach(notice -> console.warn(target.name() + ": " + notice));
                    // Other options give other files, and an earlier report may still point at those.
                    String options = Digest.md5(
                                    target.image().name() + target.command().flags())
                            .substring(0, 8);
                    GeneratedFiles files = new GeneratedFiles(
                            configuration,
                            SystemFolders.buildOf(target.image().name()),
                            project.root(),
                            home.resolve(target.name() + "-" + options));
                    add(target, files);
                    backend.include(files);
                } else {
                    fail(target, Failure.in(result.outcome()));
                }
            }
            AtomicFiles.write(database, Json.write(entries));
        } catch (IOException e) {
            throw new InputException(
                    "cannot keep CMake's files in " + home + ": " + Errors.describe(e)
                            + ". Mend that, or set SCANFARM_CACHE_DIR.",
                    e);
        }
        if (failures.size() == targets.size()) {
            throw new InputException(
                    "the project could not be configured for any target. Set its options with -D NAME=VALUE, or add the libraries that it needs to the image.");
        }
    }

    public Path database() {
        return database;
    }

    public String targetOf(CompileDatabase.Entry entry) {
        return targetOfEntry.get(entry.index()).name();
    }

    /** The targets that could not be configured. */
    public List<Map.Entry<Target, Failure>> failures() {
        return failures;
    }

    /** One answer for each of some of the database's entries. */
    public List<Toolchains.Answer> probe(List<CompileDatabase.Entry> selected) {
        return new ImageCompilers(chores)
                .ask(selected.stream()
                        .map(entry -> new Compilers.InImage(
                                targetOfEntry.get(entry.index()).image(), entry.command()))
                        .toList());
    }

    private void add(Target target, GeneratedFiles files) throws IOException {
        files.copy();
        List<DatabaseEntry> all = files.database();
        List<DatabaseEntry> own = all.stream().filter(files::isOwn).toList();
        if (own.size() < all.size()) {
            console.say(target.name() + ": leaving out " + Words.count(all.size() - own.size(), "source")
                    + " of the image's own");
        }
        entries.addAll(own);
        targetOfEntry.addAll(Collections.nCopies(own.size(), target));
    }

    private void fail(Target target, Failure failure) {
        failures.add(Map.entry(target, failure));
        console.error("cannot configure for " + target.name() + ":\n"
                + failure.stderr().strip().indent(2).stripTrailing());
    }

    /** For each of some entries, the files that its image's compiler reads; nothing where it cannot say. */
    public List<Optional<List<Path>>> inputsOf(List<CompileDatabase.Entry> some) {
        List<Chores.Request> requests = some.stream()
                .map(entry ->
                        new Chores.Request(targetOfEntry.get(entry.index()).image(), entry.command()))
                .toList();
        return chores.run(requests, JobSpec.ListInputs::new).stream()
                .map(result -> result.outcome() instanceof FileList list
                        ? Optional.of(list.files().stream()
                                .map(file -> Path.of(chores.root().absolute(file)))
                                .toList())
                        : Optional.<List<Path>>empty())
                .toList();
    }
}
