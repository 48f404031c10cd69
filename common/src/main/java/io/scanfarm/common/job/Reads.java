package io.scanfarm.common.job;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;

/**
 * The paths that a job's result depends on.
 *
 * @param paths absolute, and spelt as the analyzer spelt them
 * @param boundToRoot whether the result also depends on where the checkout is
 * @param parts those that it read of other jobs' {@link Outputs#parts}
 */
public record Reads(
        Coverage coverage,
        SortedMap<String, Access> paths,
        boolean boundToRoot,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> parts) {
    public Reads {
        parts = requireNonNullElse(parts, List.of());
    }

    public Reads(Coverage coverage, SortedMap<String, Access> paths, boolean boundToRoot) {
        this(coverage, paths, boundToRoot, List.of());
    }

    public Reads withParts(Collection<String> read) {
        return new Reads(coverage, paths, boundToRoot, List.copyOf(read));
    }

    /** How far the list can be trusted. */
    public enum Coverage {
        /** Every access was observed. */
        COMPLETE,
        /** Accesses could not be observed, so anything may have been read. */
        UNKNOWN,
        /** A path came or went while the job ran. */
        UNSTABLE
    }
}
