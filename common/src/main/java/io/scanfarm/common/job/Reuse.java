package io.scanfarm.common.job;

import io.scanfarm.common.Internal;
import io.scanfarm.common.digest.Digest;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What came of an {@link Offer}.
 *
 * @param kept blobs to offer to later jobs
 * @param conditions the paths that those depend on beside their meaning, such as the analyzer's libraries and settings
 * @param meaning equal for jobs whose units mean the same
 * @param answered whether earlier results spared all analysis
 * @param savedMs how long those once took
 * @param cause what has changed since the newest of them; empty if that is not known
 * @param replaced what they gave, if the job's outcome is that of a run which verified them
 */
@Internal
public record Reuse(
        List<Digest> kept,
        SortedMap<String, Access> conditions,
        String meaning,
        boolean answered,
        long savedMs,
        String cause,
        @Nullable Outcome replaced) {
    /** The blobs that it has kept, each as the cache holds a job's output. */
    public List<Outcome> outputs() {
        return kept.stream()
                .<Outcome>map(blob -> Outputs.named("meaning", blob))
                .toList();
    }

    public Reuse verifying(Outcome reused) {
        return new Reuse(kept, conditions, meaning, answered, savedMs, cause, reused);
    }
}
