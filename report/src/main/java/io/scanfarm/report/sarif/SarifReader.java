package io.scanfarm.report.sarif;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Range;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Reads the results of a SARIF log as findings, which have no hash yet. */
public final class SarifReader {
    private final String analyzer;
    private final UnaryOperator<String> resolve;
    private final Location fallback;

    /**
     * A reader for one tool's logs.
     *
     * @param resolve makes the log's paths absolute
     * @param fallback where a result without a place is put
     */
    public SarifReader(String analyzer, UnaryOperator<String> resolve, Location fallback) {
        this.analyzer = analyzer;
        this.resolve = resolve;
        this.fallback = fallback;
    }

    /** A finding, and the {@code level} that the tool gave it. */
    public record Result(Finding finding, String level) {}

    public List<Result> read(JsonNode log) {
        List<Result> results = new ArrayList<>();
        for (JsonNode run : log.path("runs")) {
            for (JsonNode result : run.path("results")) {
                results.add(new Result(finding(result), result.path("level").asText("warning")));
            }
        }
        return results;
    }

    private Finding finding(JsonNode result) {
        List<Step> steps = new ArrayList<>();
        for (JsonNode flow : result.path("codeFlows")) {
            for (JsonNode thread : flow.path("threadFlows")) {
                thread.path("locations")
                        .forEach(item -> step(
                                        item.path("location"),
                                        item.path("nestingLevel").asInt())
                                .ifPresent(steps::add));
            }
        }
        List<Step> notes = new ArrayList<>();
        result.path("relatedLocations").forEach(related -> step(related, 0).ifPresent(notes::add));
        String rule = result.path("ruleId").asText("unknown");
        return new Finding(
                analyzer,
                rule,
                Severity.UNSPECIFIED,
                "unknown",
                result.path("message").path("text").asText(),
                location(result.path("locations").path(0)).orElse(fallback),
                "",
                steps,
                List.of(),
                notes,
                List.of(),
                false);
    }

    private Optional<Step> step(JsonNode place, int depth) {
        JsonNode region = place.path("physicalLocation").path("region");
        return location(place).filter(unused -> place.has("message")).map(start -> {
            Range range = new Range(
                    start.line(),
                    start.column(),
                    region.path("endLine").asInt(start.line()),
                    region.path("endColumn").asInt(start.column()));
            return new Step(start, place.path("message").path("text").asText(), range, depth);
        });
    }

    private Optional<Location> location(JsonNode place) {
        JsonNode physical = place.path("physicalLocation");
        String uri = physical.path("artifactLocation").path("uri").asText();
        JsonNode region = physical.path("region");
        return uri.isEmpty()
                ? Optional.empty()
                : Optional.of(new Location(
                        resolve.apply(path(uri)),
                        region.path("startLine").asInt(1),
                        region.path("startColumn").asInt(1)));
    }

    private static String path(String uri) {
        try {
            return requireNonNullElse(new URI(uri).getPath(), uri);
        } catch (URISyntaxException e) {
            // GCC writes file names as they are.
            return uri.replaceFirst("^file://", "");
        }
    }
}
