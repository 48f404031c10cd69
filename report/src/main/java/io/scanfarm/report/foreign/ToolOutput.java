package io.scanfarm.report.foreign;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Declaration.Format;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.sarif.SarifReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes findings of what a tool wrote. They have no hash yet. */
public final class ToolOutput {
    private static final Map<String, Severity> USUAL_LEVELS = new HashMap<>();

    static {
        Map.of(
                        Severity.CRITICAL,
                        "critical blocker",
                        Severity.HIGH,
                        "high error fatal major",
                        Severity.MEDIUM,
                        "medium warning warn",
                        Severity.LOW,
                        "low note info minor remark none",
                        Severity.STYLE,
                        "style convention refactor")
                .forEach((severity, levels) ->
                        Stream.of(levels.split(" ")).forEach(level -> USUAL_LEVELS.put(level, severity)));
    }

    private final String tool;
    private final Declaration.Output output;
    private final UnaryOperator<String> paths;
    private final Location fallback;
    private final Function<String, Optional<byte[]>> contents;
    private final Set<String> tolerated = new LinkedHashSet<>();

    /**
     * A reader for one tool.
     *
     * @param paths makes the tool's paths absolute
     * @param fallback where a finding without a place is put
     */
    public ToolOutput(String tool, Declaration.Output output, UnaryOperator<String> paths, Location fallback) {
        this(tool, output, paths, fallback, file -> Optional.empty());
    }

    /** A reader that finds the lines of offsets in the {@code contents} of absolute paths. */
    public ToolOutput(
            String tool,
            Declaration.Output output,
            UnaryOperator<String> paths,
            Location fallback,
            Function<String, Optional<byte[]>> contents) {
        this.contents = contents;
        this.tool = tool;
        this.output = output;
        this.paths = paths;
        this.fallback = fallback;
    }

    /**
     * The findings in a tool's output.
     *
     * @throws InputException if that is not of its format, or says that the tool failed; the message starts with "it"
     */
    public List<Finding> read(String text) {
        return findings(
                switch (output.format()) {
                    case SARIF -> sarif(unlessFailed(documents(text).get(0)));
                    case CODECLIMATE -> CodeClimateOutput.read(documents(text));
                    case CHECKSTYLE -> XmlOutput.checkstyle(text, output.firstColumn());
                    case CPD -> XmlOutput.cpd(text);
                    case COMPILER -> LineOutput.read(text, LineOutput.COMPILER, output.firstColumn());
                    case REGEX -> LineOutput.read(text, output.pattern(), output.firstColumn());
                });
    }

    /** The words by which failures in what was read were let pass. */
    public Set<String> tolerated() {
        return tolerated;
    }

    /** The findings of some of a SARIF log's runs, also if they failed. */
    public List<Finding> readSarif(JsonNode log) {
        return findings(sarif(log));
    }

    /** The first line in which the tool says that it did not see everything. */
    public Optional<String> complaintIn(String text) {
        Pattern pattern = Pattern.compile(output.failsOn());
        BoundedText.Budget budget = new BoundedText.Budget(text.length());
        return text.lines()
                .filter(line -> !output.failsOn().isEmpty()
                        && pattern.matcher(new BoundedText(line, budget)).find())
                .findFirst();
    }

    /** Whether the output is a whole document, in which "no findings" cannot be an accident. */
    public boolean isStructured() {
        return output.format() != Format.COMPILER && output.format() != Format.REGEX;
    }

    /** The JSON values in a text, at least one. Code Climate's engines put a NUL between them. */
    public static List<JsonNode> documents(String text) {
        try (JsonParser parser = Json.mapper().createParser(text.replace('\0', '\n'))) {
            List<JsonNode> documents = new ArrayList<>();
            while (parser.nextToken() != null) {
                documents.add(Json.mapper().readTree(parser));
            }
            if (documents.isEmpty()) {
                throw new InputException("it is empty");
            }
            return documents;
        } catch (JsonProcessingException e) {
            throw new InputException(
                    "it is not valid JSON"
                            + (e.getLocation() == null
                                    ? ""
                                    : " at line " + e.getLocation().getLineNr()),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonNode unlessFailed(JsonNode log) {
        for (String failure : SarifReader.failures(log)) {
            Matcher known =
                    Pattern.compile(output.tolerates()).matcher(new BoundedText(failure, new BoundedText.Budget(0)));
            if (output.tolerates().isEmpty() || !known.find()) {
                throw new InputException("it says that the tool failed: " + failure);
            }
            tolerated.add(known.group());
        }
        return log;
    }

    private List<Diagnostic> sarif(JsonNode log) {
        SarifReader.requireWhole(log);
        return new SarifReader(tool, UnaryOperator.identity(), new Location("", 1, 1), paths.andThen(contents))
                .read(log).stream()
                        .map(result -> new Diagnostic(
                                result.finding().checker(),
                                result.level(),
                                result.finding().message(),
                                result.finding().location(),
                                result.finding().steps(),
                                result.finding().notes()))
                        .toList();
    }

    private List<Finding> findings(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(this::finding).toList();
    }

    private Finding finding(Diagnostic found) {
        // A colon would end the name in -e and -d, and a space in a review comment.
        String rule = found.rule().strip().replace("::", ".").replaceAll("[\\s:,\\[\\]]+", "-");
        String level = found.level().strip().toLowerCase(Locale.ROOT);
        Severity severity = Stream.of(
                        output.severities().get(rule.toLowerCase(Locale.ROOT)),
                        output.severities().get(level),
                        USUAL_LEVELS.get(level.replaceFirst(" .*", "")),
                        output.severities().get("default"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Severity.UNSPECIFIED);
        String message = found.message().strip().replaceAll("\\s*\\R\\s*", " ");
        // Viewers show a path's last event as the finding.
        List<Step> steps = new ArrayList<>(found.steps());
        if (!steps.isEmpty() && !steps.get(steps.size() - 1).location().equals(found.location())) {
            steps.add(Step.at(found.location(), message));
        }
        return new Finding(
                        tool,
                        rule.isEmpty() ? tool : tool + "-" + rule,
                        severity,
                        level.isEmpty() ? "unknown" : level,
                        message,
                        found.location(),
                        "",
                        steps,
                        List.of(),
                        found.notes(),
                        List.of(),
                        false)
                .withFiles(path -> path.isEmpty() ? fallback.file() : paths.apply(path));
    }
}
