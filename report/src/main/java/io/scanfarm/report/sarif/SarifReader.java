package io.scanfarm.report.sarif;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Range;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads the results of a SARIF log as findings, which have no hash yet. */
public final class SarifReader {
    private final String analyzer;
    private final UnaryOperator<String> resolve;
    private final Location fallback;
    private final Offsets offsets;

    /**
     * A reader for one tool's logs.
     *
     * @param resolve makes the log's paths absolute
     * @param fallback where a result without a place is put
     */
    public SarifReader(String analyzer, UnaryOperator<String> resolve, Location fallback) {
        this(analyzer, resolve, fallback, file -> Optional.empty());
    }

    /** A reader that finds the lines of offsets in the {@code contents} of resolved paths. */
    public SarifReader(
            String analyzer,
            UnaryOperator<String> resolve,
            Location fallback,
            Function<String, Optional<byte[]>> contents) {
        this.offsets = new Offsets(contents);
        this.analyzer = analyzer;
        this.resolve = resolve;
        this.fallback = fallback;
    }

    /** A finding, and the {@code level} that the tool gave it. */
    public record Result(Finding finding, String level) {}

    /**
     * Refuses what is not SARIF 2, and a run that has no list of results.
     *
     * @throws InputException whose message starts with "it"
     */
    public static void requireWhole(JsonNode log) {
        if (!log.path("runs").isArray() || !log.path("version").asText("2").startsWith("2")) {
            throw new InputException("it is not a SARIF 2.1 log with 'runs'");
        }
        for (JsonNode run : log.path("runs")) {
            // By the standard, a tool that found nothing writes an empty list.
            if (!run.path("results").isArray()) {
                throw new InputException("it has a run without 'results', so the tool did not get to its analysis"
                        + failures(log).stream()
                                .findFirst()
                                .map(first -> " (" + first + ")")
                                .orElse(""));
            }
        }
    }

    /** What each run that says it failed gives as its reasons; at least one for each. */
    public static List<String> failures(JsonNode log) {
        List<String> failures = new ArrayList<>();
        log.path("runs")
                .valueStream()
                .flatMap(run -> run.path("invocations").valueStream())
                .filter(invocation -> !invocation.path("executionSuccessful").asBoolean(true))
                .forEach(invocation -> {
                    List<String> reasons = Stream.of("toolExecutionNotifications", "toolConfigurationNotifications")
                            .flatMap(kind -> invocation.path(kind).valueStream())
                            .map(notice -> notice.path("message")
                                    .path("text")
                                    .asText()
                                    .lines()
                                    .findFirst()
                                    .orElse(""))
                            .toList();
                    failures.addAll(reasons.isEmpty() ? List.of("it gives no reason") : reasons);
                });
        return failures;
    }

    public List<Result> read(JsonNode log) {
        List<Result> results = new ArrayList<>();
        for (JsonNode json : log.path("runs")) {
            SarifRun run = new SarifRun(json);
            json.path("results")
                    .valueStream()
                    .filter(SarifRun::isOpen)
                    .forEach(result -> results.add(new Result(finding(run, result), run.level(result))));
        }
        return results;
    }

    private Finding finding(SarifRun run, JsonNode result) {
        List<Step> steps = new ArrayList<>();
        for (JsonNode thread : result.path("codeFlows").path(0).path("threadFlows")) {
            thread.path("locations")
                    .forEach(item -> step(
                                    run,
                                    item.path("location"),
                                    item.path("nestingLevel").asInt())
                            .ifPresent(steps::add));
        }
        List<Step> notes = new ArrayList<>();
        result.path("relatedLocations").forEach(related -> step(run, related, 0).ifPresent(notes::add));
        result.path("locations")
                .valueStream()
                .skip(1)
                .forEach(other -> location(run, other).ifPresent(place -> notes.add(Step.at(place, "Also here"))));
        return new Finding(
                analyzer,
                run.ruleId(result),
                Severity.UNSPECIFIED,
                "unknown",
                run.message(result),
                location(run, result.path("locations").path(0)).orElse(fallback),
                "",
                steps,
                List.of(),
                notes,
                List.of(),
                false);
    }

    private Optional<Step> step(SarifRun run, JsonNode place, int depth) {
        JsonNode region = place.path("physicalLocation").path("region");
        return location(run, place).filter(unused -> place.has("message")).map(start -> {
            Range range = new Range(
                    start.line(),
                    start.column(),
                    region.path("endLine").asInt(start.line()),
                    region.path("endColumn").asInt(start.column()));
            return new Step(start, place.path("message").path("text").asText(), range, depth);
        });
    }

    private Optional<Location> location(SarifRun run, JsonNode place) {
        JsonNode physical = place.path("physicalLocation");
        String path = run.path(physical.path("artifactLocation"));
        JsonNode region = physical.path("region");
        if (path.isEmpty()) {
            return Optional.empty();
        }
        String file = resolve.apply(path);
        Location stated = new Location(
                file,
                Math.max(1, region.path("startLine").asInt(1)),
                Math.max(1, region.path("startColumn").asInt(1)));
        return Optional.of(
                region.has("startLine") ? stated : offsets.startOf(region, file).orElse(stated));
    }
}
