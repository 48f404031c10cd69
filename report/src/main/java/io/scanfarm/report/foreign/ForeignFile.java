package io.scanfarm.report.foreign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Declaration.Format;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.report.sarif.SarifReader;
import io.scanfarm.report.source.SourceLines;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A SARIF or Code Climate file that a tool wrote somewhere else. */
public final class ForeignFile {
    private static final int LONGEST_NAME = 40;

    private ForeignFile() {}

    /**
     * One tool's findings, which have no hash yet.
     *
     * @param failures why the tool says that it did not see everything
     */
    public record ToolRun(String tool, String version, List<Finding> findings, List<String> failures) {}

    /**
     * The runs in a file, whose content tells its format.
     *
     * @param name what to call the tool, if not as the file does
     * @param fallback where a finding without a place is put
     */
    public static List<ToolRun> read(Path file, Optional<String> name, UnaryOperator<String> paths, Location fallback) {
        String text = TextFiles.read(file, "file to import");
        try {
            JsonNode first = ToolOutput.documents(text).get(0);
            if (first.isArray() || first.has("check_name") || first.has("description")) {
                // By the file's name, which stays the same when there are no findings to name an engine.
                String tool = slug(name.orElse(Folders.name(file.toString()).replaceFirst("\\..*", "")));
                return List.of(new ToolRun(
                        tool,
                        "",
                        reader(tool, Format.CODECLIMATE, paths, fallback).read(text),
                        List.of()));
            }
            SarifReader.requireWhole(first);
            if (first.path("runs").isEmpty()) {
                throw new InputException("it has no run");
            }
            return first.path("runs")
                    .valueStream()
                    .map(run -> {
                        JsonNode driver = run.path("tool").path("driver");
                        String tool = slug(name.orElse(driver.path("name").asText()));
                        ObjectNode log = Json.mapper().createObjectNode();
                        log.putArray("runs").add(run);
                        return new ToolRun(
                                tool,
                                driver.path("semanticVersion")
                                        .asText(driver.path("version").asText()),
                                reader(tool, Format.SARIF, paths, fallback).readSarif(log),
                                SarifReader.failures(log));
                    })
                    .toList();
        } catch (InputException e) {
            throw new InputException(
                    "cannot import " + file + ": " + e.getMessage()
                            + ". Have the tool write it again, as SARIF 2.1 or Code Climate JSON.",
                    e);
        }
    }

    private static ToolOutput reader(String tool, Format format, UnaryOperator<String> paths, Location fallback) {
        return new ToolOutput(
                tool,
                new Declaration.Output(Declaration.Channel.FILE, format, "", "", "", 1, new TreeMap<>()),
                paths,
                fallback,
                SourceLines::readFile);
    }

    /** It becomes a folder's name, and the start of checkers' names. */
    private static String slug(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        String slug = plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
        return slug.isEmpty() ? "imported" : slug;
    }
}
