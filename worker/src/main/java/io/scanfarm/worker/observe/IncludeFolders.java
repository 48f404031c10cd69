package io.scanfarm.worker.observe;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.worker.sandbox.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Keeps a result from depending on whether an include folder exists, as opposed to what is in it.
 *
 * <p>A compiler drops an absent folder at its start. All that we would see is that the folder was missing, and
 * creating it would rerun every job. So an empty folder takes its place, and each header that is looked for
 * there counts as looked for in the real one.
 */
public final class IncludeFolders {
    private static final Set<String> OPTIONS = Set.of("-isystem", "-iquote", "-idirafter");

    private IncludeFolders() {}

    /** The arguments with absent folders replaced. */
    public static List<String> substitute(
            List<String> arguments, String directory, Workspace workspace, ReadLog reads) {
        List<String> changed = new ArrayList<>(arguments);
        for (int i = 1; i < arguments.size(); i++) {
            String prefix = arguments.get(i).startsWith("-I") ? "-I" : "";
            String folder = arguments.get(i).substring(prefix.length());
            if ((prefix.isEmpty() && !OPTIONS.contains(arguments.get(i - 1)))
                    || folder.equals("-")
                    || folder.startsWith("=")
                    || folder.startsWith(workspace.scratch().inside())) {
                continue;
            }
            String path = folder.startsWith("/") ? folder : directory + "/" + folder;
            reads.ignorePresenceOf(path);
            if (workspace.lacks(path)) {
                String empty = workspace.scratch().emptyFolder("absent-" + Digest.md5(path));
                reads.standsFor(empty, path);
                changed.set(i, prefix + empty);
            }
        }
        return changed;
    }
}
