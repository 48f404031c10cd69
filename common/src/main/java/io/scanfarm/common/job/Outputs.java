package io.scanfarm.common.job;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.scanfarm.common.digest.Digest;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The job made files for other jobs. Each is a blob, under the name by which those jobs ask for it.
 *
 * @param parts for blobs of which each job uses only a little: the state of each part, by its name. The blobs' digests
 *     then stay out of those jobs' keys, and a result depends on the parts that its job says it has read
 */
public record Outputs(
        SortedMap<String, Digest> blobs,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> parts) implements Outcome {
    public Outputs {
        parts = requireNonNullElse(parts, Map.of());
    }

    /** Blobs that are used whole. */
    public Outputs(SortedMap<String, Digest> blobs) {
        this(blobs, Map.of());
    }

    /** The blobs that a job has made, whatever else it has to say. */
    public static Map<String, Digest> of(Outcome outcome) {
        if (outcome instanceof Analysis analysis) {
            return analysis.outputs();
        }
        return outcome instanceof Outputs outputs ? outputs.blobs() : Map.of();
    }

    public static Map<String, String> partsOf(Outcome outcome) {
        return outcome instanceof Outputs outputs ? outputs.parts() : Map.of();
    }

    /** By name, what each of an outcome's blobs puts into the key of a job that needs it. */
    public static Map<String, Digest> keysOf(Outcome outcome) {
        Map<String, Digest> keys = new HashMap<>(of(outcome));
        if (!partsOf(outcome).isEmpty()) {
            keys.replaceAll((name, blob) -> Digest.of(name));
        }
        return keys;
    }

    public static Outputs named(String name, Digest blob) {
        return new Outputs(new TreeMap<>(Map.of(name, blob)));
    }
}
