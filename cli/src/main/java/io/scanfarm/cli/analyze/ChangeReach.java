package io.scanfarm.cli.analyze;

import static java.util.Objects.requireNonNull;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.submit.ScanScope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the units that a change reaches. One too many costs a look at the cache, and one too few lets a bug through,
 * so every doubt counts as reached.
 */
final class ChangeReach {
    private static final Pattern CODE = Pattern.compile(
            "(?i).*\\.(c|cc|cpp|cxx|c\\+\\+|cppm|ccm|cxxm|ixx|h|hh|hpp|hxx|h\\+\\+|inc|inl|ipp|tcc|tpp)");
    private static final Pattern INERT = Pattern.compile(
            "(?i).*\\.(md|rst|adoc|txt|pdf|png|jpe?g|gif|svg|baseline)|(README|LICENSE|COPYING|NOTICE|AUTHORS|CHANGELOG|ChangeLog|NEWS|CODEOWNERS)|\\.(gitignore|editorconfig|clang-format|mailmap)|review_status\\.ya?ml");
    private static final Pattern SETTINGS_IN_TEXT =
            Pattern.compile("(?i)(CMakeLists|meson_options|conanfile|compile_flags|.*(suppress|skip).*)\\.txt");
    private static final Pattern OWN_SETTINGS = Pattern.compile("\\.scanfarm(\\.ya?ml|ignore)");
    private static final String TIDY_SETTINGS = ".clang-tidy";

    private final GitChanges git;
    private final Set<Path> changed = new HashSet<>();
    private final Set<String> changedNames = new HashSet<>();
    private final Set<String> namesThatCameOrWent = new HashSet<>();
    private final List<Path> tidyFolders = new ArrayList<>();
    private final List<Path> clones = new ArrayList<>();
    private final Set<Path> changedAndRead = ConcurrentHashMap.newKeySet();
    private final Map<Path, Path> realPaths = new ConcurrentHashMap<>();
    private final IncludedNames includedNames;

    private ChangeReach(GitChanges git) {
        this.git = git;
        for (GitChanges.Change change : git.changes()) {
            changed.add(change.file());
            changed.add(Folders.canonical(change.file()));
            changedNames.add(name(change.file()));
            if (change.kind() != GitChanges.Kind.EDITED) {
                namesThatCameOrWent.add(name(change.file()));
            }
            if (change.kind() == GitChanges.Kind.CLONE) {
                clones.add(change.file());
            }
            if (name(change.file()).equals(TIDY_SETTINGS)) {
                tidyFolders.add(requireNonNull(change.file().getParent()));
            }
        }
        includedNames = new IncludedNames(git.tracked());
    }

    /** The reached ones among a scope's entries. Says how many, and why if that is all of them. */
    static List<CompileDatabase.Entry> select(
            ScanScope scope, GitChanges git, CallerSearch callers, Environment environment) {
        ChangeReach reach = new ChangeReach(git);
        List<CompileDatabase.Entry> entries = scope.entries();
        List<CompileDatabase.Entry> selected = scope.reached(
                candidates -> {
                    List<Boolean> reached = git.changes().isEmpty()
                            ? Collections.nCopies(candidates.size(), false)
                            : callers.site().testInputs(candidates, reach::reaches);
                    return IntStream.range(0, candidates.size())
                            .filter(i -> reached.get(i) || candidates.get(i).problem() != null)
                            .mapToObj(candidates::get)
                            .toList();
                },
                changed -> callers.find(scope, changed, git.removedNames().get()));
        Optional<GitChanges.Change> sweeping =
                git.changes().stream().filter(reach::mayChangeAnyUnit).findFirst();
        if (sweeping.isPresent()) {
            environment
                    .console()
                    .say(environment.shorten(sweeping.get().file().toString())
                            + " has changed and may steer the build or the analysis, so every unit counts as reached.");
            return entries;
        }
        environment
                .console()
                .say("The change reaches " + selected.size() + " of " + Words.count(entries.size(), "unit") + ".");
        return selected;
    }

    private boolean reaches(List<Path> inputs) {
        boolean reached = false;
        for (Path spelt : inputs) {
            Path real = realPaths.computeIfAbsent(spelt, Folders::canonical);
            if (changed.contains(real)) {
                changedAndRead.add(real);
                reached = true;
            }
            reached |= tidyFolders.stream()
                            .anyMatch(folder ->
                                    real.startsWith(folder) || spelt.normalize().startsWith(folder))
                    || clones.stream().anyMatch(real::startsWith)
                    // A header that has gone may have shadowed this one.
                    || namesThatCameOrWent.contains(name(spelt))
                    // The build may have copied this one from a header that has changed.
                    || (changedNames.contains(name(spelt)) && !git.tracked().contains(real));
        }
        return reached || includedNames.mayReadInstead(inputs, changedNames);
    }

    /** Build files, generators and their inputs, analyzers' settings: whatever is neither code nor known to be inert. */
    private boolean mayChangeAnyUnit(GitChanges.Change change) {
        String name = name(change.file());
        if (change.kind() == GitChanges.Kind.LINK || OWN_SETTINGS.matcher(name).matches()) {
            return true;
        }
        // Untracked files are mostly a build's output and reports; a new build file needs a tracked one to name it.
        return change.kind() != GitChanges.Kind.UNTRACKED
                && change.kind() != GitChanges.Kind.CLONE
                && !changedAndRead.contains(change.file())
                && !name.equals(TIDY_SETTINGS)
                && !CODE.matcher(name).matches()
                && (!INERT.matcher(name).matches()
                        || SETTINGS_IN_TEXT.matcher(name).matches());
    }

    private static String name(Path file) {
        return Folders.name(file.toString());
    }
}
