package io.scanfarm.common.job;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.finding.Fix;
import io.scanfarm.common.finding.HashedFinding;
import java.util.List;
import java.util.Map;

/**
 * The analyzer got through the unit. This is what the cache keeps.
 *
 * @param droppedFlags the build's flags that the analyzer rejected
 * @param notices what else the user should know of how the unit was analysed
 * @param covered the sources that it was given, by portable path; results that an older release stored have none
 * @param blindSpots the parts that it did not really look at
 * @param outputs what it made for other jobs, as in {@link Outputs}
 */
public record Analysis(
        List<HashedFinding> findings,
        List<Fix> fixes,
        List<String> droppedFlags,
        List<String> notices,
        Map<String, SourceSize> covered,
        List<BlindSpot> blindSpots,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Digest> outputs)
        implements Outcome {
    public Analysis {
        covered = requireNonNullElse(covered, Map.of());
        blindSpots = requireNonNullElse(blindSpots, List.of());
        outputs = requireNonNullElse(outputs, Map.of());
    }

    public Analysis(
            List<HashedFinding> findings,
            List<Fix> fixes,
            List<String> droppedFlags,
            List<String> notices,
            Map<String, SourceSize> covered,
            List<BlindSpot> blindSpots) {
        this(findings, fixes, droppedFlags, notices, covered, blindSpots, Map.of());
    }

    public Analysis(
            List<HashedFinding> findings,
            List<Fix> fixes,
            List<String> droppedFlags,
            List<String> notices,
            Map<String, SourceSize> covered) {
        this(findings, fixes, droppedFlags, notices, covered, List.of());
    }

    public Analysis(List<HashedFinding> findings, List<Fix> fixes, List<String> droppedFlags, List<String> notices) {
        this(findings, fixes, droppedFlags, notices, Map.of());
    }

    public Analysis withOutputs(Outputs made) {
        return new Analysis(findings, fixes, droppedFlags, notices, covered, blindSpots, made.blobs());
    }
}
