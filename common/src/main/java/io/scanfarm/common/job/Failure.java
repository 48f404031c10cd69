package io.scanfarm.common.job;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The unit was not analysed.
 *
 * @param cause one line that is equal for jobs that failed for one reason
 * @param command what failed, if anything was started
 * @param inputs the files that it had read
 */
public record Failure(
        Kind kind,
        String cause,
        int exitCode,
        String stdout,
        String stderr,
        @Nullable Invocation command,
        List<String> inputs)
        implements Outcome {

    /** Whose fault it is. */
    public enum Kind {
        /** The unit does not compile, or its settings are wrong. */
        INPUT,
        CRASH,
        TIMEOUT,
        MEMORY,
        FARM,
        /** A fresh run contradicted the cache. */
        STALE
    }

    /** An outcome that is not of the kind that its job should give. */
    public static Failure in(Outcome outcome) {
        return outcome instanceof Failure failure
                ? failure
                : of(Kind.FARM, "the worker answered another job; use the same release on client and farm");
    }

    /** A failure that no command's output explains. */
    public static Failure of(Kind kind, String cause) {
        return new Failure(kind, cause, 1, "", cause, null, List.of());
    }
}
