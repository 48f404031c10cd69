package io.scanfarm.coordinator.snapshot;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The files of a project, as its authors see them: without version-control data, links, hidden folders, scanfarm's
 * own folders, and what {@code .scanfarmignore} names.
 */
public final class SourceTree {
    private static final String GITIGNORE = ".gitignore";
    private static final Set<String> EVERYTHING = Set.of("*", "/*");

    private final SourceRoot root;
    private final FileView files;
    private final boolean withBuilt;
    private final boolean isCheckout;
    private final IgnoreFile own;
    private final List<String> found = new ArrayList<>();
    private boolean gitIgnoresSome;

    private SourceTree(SourceRoot root, FileView files, boolean withBuilt) {
        this.root = root;
        this.files = files;
        this.withBuilt = withBuilt;
        this.isCheckout = files.exists(Path.of(root.path(), ".git"));
        this.own = IgnoreFile.read(root, InputRules.IGNORE_FILE, files);
    }

    /** The absolute paths, in order, of the files in a folder at or below the root, less those that git ignores. */
    public static List<String> sources(SourceRoot root, Path folder, FileView files) {
        return new SourceTree(root, files, false).below(folder);
    }

    /** As {@link #sources}, with what the build has made. */
    public static List<String> withBuilt(SourceRoot root, Path folder, FileView files) {
        return new SourceTree(root, files, true).below(folder);
    }

    private List<String> below(Path folder) {
        List<IgnoreFile> rules = withGitRules(List.of(), root.path(), ".git/info/exclude");
        for (Path above = Path.of(root.path());
                !above.equals(folder) && folder.startsWith(above);
                above = above.resolve(folder.getName(above.getNameCount()))) {
            rules = withGitRules(rules, above.toString(), GITIGNORE);
        }
        walk(folder.toString(), rules);
        if (isCheckout && gitIgnoresSome) {
            trackedAllTheSame(folder)
                    .filter(file -> isOwn(file, folder.toString()))
                    .forEach(found::add);
        }
        return found.stream().distinct().sorted().toList();
    }

    private void walk(String folder, List<IgnoreFile> above) {
        List<IgnoreFile> rules = withGitRules(above, folder, GITIGNORE);
        for (FileView.Entry entry : files.list(Path.of(folder))) {
            String path = (folder.equals("/") ? "" : folder) + "/" + entry.name();
            if (isLeftOut(path, entry.folder(), rules)) {
                gitIgnoresSome = gitIgnoresSome || !isLeftOut(path, entry.folder(), List.of());
                continue;
            }
            if (entry.folder()) {
                walk(path, rules);
            } else {
                found.add(path);
            }
        }
    }

    private boolean isLeftOut(String path, boolean isFolder, List<IgnoreFile> gitRules) {
        String name = Folders.name(path);
        return InputRules.isVersionControl(name)
                || own.ignores(path, isFolder)
                        .orElseGet(() ->
                                (isFolder && (name.startsWith(".") || files.isFile(Path.of(path, FolderLock.NAME))))
                                        || gitRules.stream()
                                                .flatMap(file -> file.ignores(path, isFolder).stream())
                                                .findFirst()
                                                .orElse(false));
    }

    /** The nearest rules first. */
    private List<IgnoreFile> withGitRules(List<IgnoreFile> above, String folder, String name) {
        if (withBuilt) {
            return above;
        }
        // What was unpacked from a release may still have its packager's rule to ignore all of it.
        boolean unpacked = !isCheckout && folder.equals(root.path());
        IgnoreFile more = IgnoreFile.read(
                new SourceRoot(folder), name, files, line -> !(unpacked && EVERYTHING.contains(line.strip())));
        return more.isEmpty()
                ? above
                : Stream.concat(Stream.of(more), above.stream()).toList();
    }

    private boolean isOwn(String file, String top) {
        boolean leftOut = !Files.isRegularFile(Path.of(file), NOFOLLOW_LINKS) || isLeftOut(file, false, List.of());
        for (String folder = Folders.parent(file);
                !leftOut && folder.length() > top.length();
                folder = Folders.parent(folder)) {
            leftOut = isLeftOut(folder, true, List.of());
        }
        return !leftOut;
    }

    /** A pattern does not make git ignore a file that it tracks. No snapshot has a {@code .git}, so this is the disk. */
    private static Stream<String> trackedAllTheSame(Path folder) {
        try {
            Processes.Output output = Processes.capture(
                    List.of(
                            "git",
                            "-c",
                            "core.fsmonitor=",
                            "ls-files",
                            "-z",
                            "--cached",
                            "--ignored",
                            "--exclude-standard"),
                    folder,
                    userEnvironment(),
                    Duration.ofMinutes(2));
            if (output.exitCode() != 0) {
                throw new InputException(
                        "git cannot list the files that it tracks in " + folder + ", so some would be missed: "
                                + output.stderr().strip().replaceAll("\\s+", " "));
            }
            return Stream.of(output.stdout().split("\0"))
                    .filter(name -> !name.isEmpty())
                    .map(name -> folder + "/" + name);
        } catch (IOException withoutGit) {
            LoggerFactory.getLogger(SourceTree.class)
                    .warn("Without git, tracked files that match a .gitignore pattern are left out. Install git.");
            return Stream.empty();
        }
    }

    /** With the user's git settings, such as {@code safe.directory}, but not the repository of a hook that runs us. */
    private static Map<String, String> userEnvironment() {
        Map<String, String> variables = new HashMap<>(System.getenv());
        variables.keySet().removeAll(Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
        return variables;
    }
}
