package io.scanfarm.cli.analyze;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.Glob;
import io.scanfarm.coordinator.submit.Choices;
import io.scanfarm.coordinator.submit.Project;
import io.scanfarm.coordinator.submit.ScanScope;
import io.scanfarm.report.skip.SkipList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that narrow a scan to some of a project's files. */
final class ScopeOptions {
    @Option(
            names = {"-i", "--skip", "--ignore"},
            paramLabel = "FILE",
            description = "A skip file, with +GLOB and -GLOB lines.")
    @Nullable
    Path skipFile;

    @Option(names = "--file", arity = "1..*", paramLabel = "GLOB", description = "Analyse only these units.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--changed-since",
            paramLabel = "REF",
            description = "Analyse only the units that the changes since this git commit or branch reach.")
    @Nullable
    String changedSince;

    @Option(names = "--staged", description = "Analyse only the units that the changes staged in git reach.")
    boolean staged;

    ScanScope apply(
            Project project, Choices choices, SkipList projectRules, CallerSearch callers, Environment environment) {
        SkipList given = skipFile == null ? SkipList.NONE : SkipList.read(skipFile, project.root());
        List<Glob> globs = files.stream()
                .map(glob -> SkipList.glob(glob, environment.directory()))
                .toList();
        ScanScope scope = ScanScope.of(project, choices, given.then(projectRules), globs);
        return changes(project.root(), environment)
                .map(changed -> scope.narrowedTo(
                        scope.entries().isEmpty()
                                ? List.of()
                                : ChangeReach.select(scope, changed, callers, environment)))
                .orElse(scope);
    }

    private Optional<GitChanges> changes(SourceRoot root, Environment environment) {
        if (staged && changedSince != null) {
            throw new InputException("--changed-since includes what is staged. Keep one of it and --staged.");
        }
        return staged
                ? Optional.of(GitChanges.staged(root, environment))
                : Optional.ofNullable(changedSince).map(ref -> GitChanges.since(ref, root, environment));
    }
}
