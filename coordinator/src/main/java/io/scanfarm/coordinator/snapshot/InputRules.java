package io.scanfarm.coordinator.snapshot;

import io.scanfarm.common.files.FolderLock;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.Glob;
import io.scanfarm.common.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Which files may leave the machine: not hidden ones, and not what {@code .scanfarmignore} names. */
public final class InputRules {
    public static final String IGNORE_FILE = ".scanfarmignore";

    private static final Set<String> ANALYZER_SETTINGS = Set.of(".clang-tidy", ".clang-format");
    private static final Set<String> VERSION_CONTROL = Set.of(".git", ".hg", ".svn", ".jj", "CVS");
    private static final Set<String> SOURCE_EXTENSIONS =
            Set.of("c", "cc", "cpp", "cxx", "h", "hh", "hpp", "hxx", "inc", "inl", "def");

    private final SourceRoot root;
    private final List<Rule> rules = new ArrayList<>();
    private final String cacheFolder;

    /** What is to become of a file or folder. */
    enum Verdict {
        TAKE,
        /** Take it even if it is binary. */
        FORCE,
        /** Leave it, unless a command names it or something in it. */
        HIDE,
        LEAVE
    }

    private record Rule(boolean keep, boolean foldersOnly, Pattern pattern) {}

    public InputRules(SourceRoot root, Path cacheFolder) {
        this.root = root;
        this.cacheFolder = cacheFolder.toString();
        Path file = Path.of(root.path(), IGNORE_FILE);
        if (Files.exists(file)) {
            TextFiles.read(file, IGNORE_FILE)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .forEach(this::add);
        }
    }

    SourceRoot root() {
        return root;
    }

    static boolean isSourceName(String name) {
        return SOURCE_EXTENSIONS.contains(name.substring(name.lastIndexOf('.') + 1));
    }

    /** Whether a link's target is left out, itself or by a folder above it, so that no link smuggles it in. */
    boolean leavesOut(Path target, boolean isFolder) {
        Path parent = target.getParent();
        return parent != null && (judge(target.toString(), isFolder) == Verdict.LEAVE || leavesOut(parent, true));
    }

    Verdict judge(String path, boolean isFolder) {
        String name = Folders.name(path);
        if (VERSION_CONTROL.contains(name)) {
            return Verdict.LEAVE;
        }
        if (!rules.isEmpty() && root.contains(path)) {
            for (int i = rules.size() - 1; i >= 0; i--) {
                Rule rule = rules.get(i);
                if ((isFolder || !rule.foldersOnly())
                        && rule.pattern().matcher(root.portable(path)).matches()) {
                    return rule.keep() ? Verdict.FORCE : Verdict.LEAVE;
                }
            }
        }
        boolean hidden =
                name.startsWith(".") && (isFolder || !(ANALYZER_SETTINGS.contains(name) || isSourceName(name)));
        boolean ours = isFolder && (path.equals(cacheFolder) || (root.contains(path) && FolderLock.isOurs(path)));
        return hidden || ours ? Verdict.HIDE : Verdict.TAKE;
    }

    /** The syntax of {@code .gitignore}. */
    private void add(String line) {
        String pattern = line.replaceFirst("^!", "").replaceFirst("/$", "");
        StringBuilder regex = new StringBuilder(pattern.contains("/") ? "" : "(?:.*/)?");
        for (Iterator<String> parts =
                        List.of(pattern.replaceFirst("^/", "").split("/")).iterator();
                parts.hasNext(); ) {
            String part = parts.next();
            if (part.equals("**")) {
                regex.append(parts.hasNext() ? "(?:.*/)?" : ".*");
            } else {
                regex.append(Glob.toRegex(part).replaceAll("(?<!\\\\)\\.", "[^/]"))
                        .append(parts.hasNext() ? "/" : "");
            }
        }
        rules.add(new Rule(line.startsWith("!"), line.endsWith("/"), Pattern.compile(regex.toString())));
    }
}
