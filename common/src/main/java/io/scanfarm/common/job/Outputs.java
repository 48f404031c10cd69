package io.scanfarm.common.job;

import io.scanfarm.common.digest.Digest;
import java.util.Map;
import java.util.SortedMap;

/** The job made files for other jobs. Each is a blob, under the name by which those jobs ask for it. */
public record Outputs(SortedMap<String, Digest> blobs) implements Outcome {
    /** None for any other outcome. */
    public static Map<String, Digest> of(Outcome outcome) {
        return outcome instanceof Outputs outputs ? outputs.blobs() : Map.of();
    }
}
