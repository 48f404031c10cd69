package io.scanfarm.worker.sandbox;

import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.snapshot.Snapshot;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A place with analyzers in it: this machine, or containers of one image. */
public interface Sandbox extends AutoCloseable {
    /** The problem of one whose engine is away. */
    String NO_ANSWER = "Docker does not answer";

    /**
     * A workspace for one job, with the snapshot's files at their paths.
     *
     * @param scan nothing is shared between workspaces of different scans
     */
    Workspace open(String scan, @Nullable Snapshot snapshot);

    /** A workspace for a job that runs the project's own programs, which expect to be able to write to {@code /tmp}. */
    default Workspace openForBuild(String scan, @Nullable Snapshot snapshot) {
        throw new FarmException("projects are only built in containers");
    }

    /** A new sandbox like this one whose jobs have twice the memory; nothing if they have no limit. */
    default Optional<Sandbox> withMoreMemory() {
        return Optional.empty();
    }

    /** False while no job could run in it. */
    default boolean works() {
        return true;
    }

    /** Why no job could run in it now. */
    default Optional<String> problem() {
        return works() ? Optional.empty() : Optional.of(NO_ANSWER);
    }

    /** A workspace with no inputs, for asking about the sandbox itself. */
    default Workspace openEmpty() {
        return open("discovery", null);
    }

    /** The programs of a name, with or without a version as in {@code clang-22}; the highest version first. */
    List<String> findPrograms(String name);

    /** Whether this is the machine of the build, so that a unit's own compiler can be run. */
    boolean isBuildMachine();

    @Override
    void close();
}
