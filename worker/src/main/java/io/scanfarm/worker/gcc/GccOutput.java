package io.scanfarm.worker.gcc;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Range;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.sarif.SarifReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * GCC's standard error: JSON from GCC 12 or SARIF from later ones, with plain lines around it.
 *
 * @param diagnostics with GCC's option as their checker
 * @param text all of it, as a person would want to read it
 */
record GccOutput(boolean isStructured, List<Finding> diagnostics, String text) {
    private static final Pattern JSON_START = Pattern.compile("(?m)^(\\[[{\\]]|\\{\\s*\")");

    static GccOutput parse(String stderr, CompileCommand unit) {
        Matcher start = JSON_START.matcher(stderr);
        if (!start.find()) {
            return new GccOutput(false, List.of(), stderr);
        }
        // GCC 12 copies control characters of the source into its strings.
        try (JsonParser parser = Json.mapper().createParser(stderr.substring(start.start()))) {
            JsonNode json = Json.mapper()
                    .readTree(
                            parser.enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS
                                    .mappedFeature()));
            Location top = new Location(unit.file(), 1, 1);
            List<SarifReader.Result> results = new ArrayList<>();
            if (json.isArray()) {
                json.forEach(diagnostic -> addDiagnostic(diagnostic, unit, top, results));
            } else {
                results.addAll(new SarifReader(GccAnalyzer.NAME, unit::resolve, top).read(json));
            }
            StringBuilder text = new StringBuilder(stderr.substring(0, start.start()));
            results.forEach(result -> text.append(result.finding().location())
                    .append(": ")
                    .append(level(result))
                    .append(": ")
                    .append(result.finding().message())
                    .append('\n'));
            text.append(stderr.substring(
                            start.start() + (int) parser.currentLocation().getCharOffset())
                    .strip());
            return new GccOutput(
                    true, results.stream().map(SarifReader.Result::finding).toList(), text.toString());
        } catch (IOException e) {
            return new GccOutput(false, List.of(), stderr);
        }
    }

    /** GCC's SARIF gives a fatal error no level, and names it in the place of the rule. */
    private static String level(SarifReader.Result result) {
        return result.finding().checker().endsWith("fatal error") ? "fatal error" : result.level();
    }

    private static void addDiagnostic(
            JsonNode diagnostic, CompileCommand unit, Location fallback, List<SarifReader.Result> results) {
        List<Step> steps = new ArrayList<>();
        for (JsonNode event : diagnostic.path("path")) {
            location(event.path("location"), unit)
                    .ifPresent(place -> steps.add(new Step(
                            place,
                            event.path("description").asText(),
                            Range.at(place),
                            event.path("depth").asInt())));
        }
        List<Step> notes = new ArrayList<>();
        List<JsonNode> others = new ArrayList<>();
        for (JsonNode child : diagnostic.path("children")) {
            if (child.path("kind").asText().equals("note")) {
                caret(child, unit)
                        .ifPresent(place ->
                                notes.add(Step.at(place, child.path("message").asText())));
            } else {
                // Within a group, GCC files even a second warning as a child of the first.
                others.add(child);
            }
        }
        Location location = caret(diagnostic, unit)
                .orElse(steps.isEmpty() ? fallback : steps.get(steps.size() - 1).location());
        Finding finding = new Finding(
                GccAnalyzer.NAME,
                diagnostic.path("option").asText(),
                Severity.UNSPECIFIED,
                "unknown",
                diagnostic.path("message").asText(),
                location,
                "",
                steps,
                List.of(),
                notes,
                List.of(),
                false);
        results.add(new SarifReader.Result(finding, diagnostic.path("kind").asText()));
        others.forEach(other -> addDiagnostic(other, unit, fallback, results));
    }

    private static Optional<Location> caret(JsonNode diagnostic, CompileCommand unit) {
        return location(diagnostic.path("locations").path(0).path("caret"), unit);
    }

    private static Optional<Location> location(JsonNode place, CompileCommand unit) {
        String file = place.path("file").asText();
        return file.isEmpty() || file.startsWith("<")
                ? Optional.empty()
                : Optional.of(new Location(
                        unit.resolve(file),
                        place.path("line").asInt(),
                        Math.max(
                                0,
                                place.path("byte-column")
                                        .asInt(place.path("column").asInt()))));
    }
}
