package io.scanfarm.worker.sandbox;

import io.scanfarm.common.job.Usage;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** One job's view of a sandbox. */
public interface Workspace extends AutoCloseable {
    String STDOUT = "stdout";
    String STDERR = "stderr";

    /** How a command ended. The exit code is 128 plus the signal, if one ended it. */
    record Exit(int code, boolean timedOut, Usage usage) {}

    /** The only folder that commands may write to. It starts empty. */
    Scratch scratch();

    /** Runs a program, with no shell. Its output goes to {@link #STDOUT} and {@link #STDERR} in the scratch folder. */
    Exit run(List<String> arguments, String directory, Duration limit);

    /** An input file as commands see it; nothing if it is not there. */
    Optional<byte[]> read(String path);

    /**
     * Checks the paths that a job has looked at, where they are copies.
     *
     * @throws DamagedInputs if one was not as it should be
     */
    default void verify(Collection<String> paths) {}

    /** Whether there is certainly nothing at a path. */
    boolean lacks(String path);

    /** As {@link #verify}, for a job whose reads were not observed. */
    default void verifyAll() {}

    @Override
    void close();
}
