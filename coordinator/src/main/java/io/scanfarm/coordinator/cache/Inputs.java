package io.scanfarm.coordinator.cache;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Access;
import java.util.Collection;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * The files that a scan sees. A <em>state</em> is a short text that is equal exactly when a job that made the
 * given kind of access would learn the same.
 */
public interface Inputs {
    String ABSENT = "-";

    /** Nothing can be said of the path, except that the image decides it. */
    String OUTSIDE = "image";

    /** The state of an absolute path. It may be remembered from earlier in the scan. */
    String state(String path, Access access);

    /** The state of all inputs together. */
    String stateOfEverything();

    /** The files as a job that started at a moment saw them. */
    Since since(long epochMillis);

    /** States that are known to have held all through a job. Nothing means that one may have changed. */
    interface Since {
        Optional<String> state(String path, Access access);

        Optional<String> stateOfEverything();
    }

    static String ofFolder(Access access, Supplier<Collection<String>> names) {
        return access == Access.READ ? "d" + Digest.of(String.join("/", new TreeSet<>(names.get()))) : "d";
    }

    /**
     * The state of a file that was read. Where a link in the project leads matters to {@code #pragma once}.
     *
     * @param real the path with its links resolved
     */
    static String ofContent(Digest content, String path, String real, SourceRoot root) {
        return "f" + content
                + (path.equals(real) || !root.contains(path) || !root.contains(real) ? "" : root.portable(real));
    }
}
