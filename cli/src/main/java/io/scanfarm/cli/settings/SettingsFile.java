package io.scanfarm.cli.settings;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.Suggestions;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.coordinator.plan.CheckerChoice;
import io.scanfarm.report.skip.SkipList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads a {@code .scanfarm.yml}. Paths in it count from its own folder. */
final class SettingsFile {
    private static final int VERSION = 1;
    private static final List<String> KEYS = List.of(
            "version",
            "analyzers",
            "enable",
            "disable",
            "analyzer-config",
            "checker-config",
            "skip",
            "jobs",
            "timeout",
            "report-hash",
            "server",
            "cache-size");

    private final Path file;
    private final Path folder;
    private final Map<String, JsonNode> values = new LinkedHashMap<>();

    private SettingsFile(Path file) {
        this.file = file;
        this.folder = requireNonNull(file.getParent());
    }

    static ProjectSettings read(Path file) {
        SettingsFile settings = new SettingsFile(file);
        settings.load();
        List<CheckerSwitch> switches = new ArrayList<>();
        settings.values.keySet().stream()
                .filter(key -> key.equals("enable") || key.equals("disable"))
                .forEach(key -> settings.list(key)
                        .forEach(pattern -> switches.add(new CheckerSwitch(key.equals("enable"), pattern))));
        return new ProjectSettings(
                settings.list("analyzers"),
                switches,
                settings.options("analyzer-config"),
                settings.options("checker-config"),
                settings.skipList(),
                settings.number("jobs"),
                settings.number("timeout"),
                settings.text("report-hash"),
                settings.text("server"),
                settings.text("cache-size"));
    }

    private void load() {
        JsonNode document;
        try {
            document = YAMLMapper.builder()
                    .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .build()
                    .readTree(TextFiles.read(file, "settings file"));
        } catch (JsonProcessingException e) {
            String problem = e.getOriginalMessage()
                    .lines()
                    .filter(line -> !line.startsWith(" ") && !line.isEmpty())
                    .collect(Collectors.joining(", "));
            throw new InputException(
                    file
                            + (e.getLocation() == null
                                    ? ""
                                    : ", line " + e.getLocation().getLineNr()) + ": this is not valid YAML: " + problem
                            + ". Indent with spaces, and put quotes around values that start with * or -.",
                    e);
        }
        if (!document.isObject() && !document.isMissingNode() && !document.isNull()) {
            throw new InputException(file + " must hold settings of the form 'name: value'.");
        }
        document.properties()
                .forEach(entry ->
                        values.put(entry.getKey().toLowerCase(Locale.ROOT).replace('_', '-'), entry.getValue()));
        if (number("version").orElse(VERSION) > VERSION) {
            throw new InputException(file + " has a version above " + VERSION + ". Upgrade scanfarm.");
        }
        for (String key : values.keySet()) {
            if (!KEYS.contains(key)) {
                throw new InputException(file + ": there is no setting '" + key + "'." + Suggestions.hint(key, KEYS)
                        + " The settings are: " + String.join(", ", KEYS) + ".");
            }
        }
    }

    private Optional<String> text(String key) {
        return Optional.ofNullable(values.get(key))
                .filter(value -> !value.isNull())
                .map(value -> scalar(key, value));
    }

    private Optional<Integer> number(String key) {
        return text(key).map(text -> {
            if (!text.matches("\\d{1,9}")) {
                throw new InputException(file + ": '" + key + "' must be a whole number, not '" + text + "'.");
            }
            return Integer.parseInt(text);
        });
    }

    private List<String> list(String key) {
        JsonNode value = values.get(key);
        return value != null && value.isArray()
                ? value.valueStream().map(item -> scalar(key, item)).toList()
                : text(key).stream().toList();
    }

    private List<CheckerChoice.Setting> options(String key) {
        return list(key).stream()
                .map(text -> new CheckerChoice.Setting(text, folder))
                .toList();
    }

    /** A list of rules, or the name of a skip file. */
    private SkipList skipList() {
        SourceRoot base = new SourceRoot(folder.toString());
        List<String> lines = list("skip");
        boolean namesFile = lines.size() == 1
                && !lines.get(0).startsWith("-")
                && !lines.get(0).startsWith("+");
        return namesFile
                ? SkipList.read(folder.resolve(lines.get(0)), base)
                : SkipList.parse(lines, file + ", under 'skip'", base);
    }

    private String scalar(String key, JsonNode value) {
        if (!value.isValueNode()) {
            throw new InputException(file + ": '" + key + "' holds " + value
                    + ", where plain text belongs. Write it as on the command line.");
        }
        return value.asText().strip();
    }
}
