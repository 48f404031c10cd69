package io.scanfarm.cli.codechecker;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the flags of a {@code --config} file, in JSON or YAML. */
final class ConfigFile {
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:(\\w+)|\\{(\\w+)})");

    private ConfigFile() {}

    /** Those for one command, with the variables in them replaced. */
    static List<String> read(Path file, String command, Map<String, String> variables) {
        JsonNode document = parse(file);
        List<String> sections = switch (command) {
            case "analyze" -> List.of(analysisSection(document));
            case "check" -> List.of(analysisSection(document), "parse");
            default -> List.of(command);
        };
        return sections.stream()
                .flatMap(section -> wordsIn(document, section, file))
                .map(word -> VARIABLE.matcher(word)
                        .replaceAll(use -> Matcher.quoteReplacement(
                                variables.getOrDefault(requireNonNullElse(use.group(1), use.group(2)), use.group()))))
                .toList();
    }

    /** {@code analyzer} is its older name. */
    private static String analysisSection(JsonNode document) {
        return section(document, "analyze").isNull() ? "analyzer" : "analyze";
    }

    private static JsonNode section(JsonNode document, String name) {
        return document.propertyStream()
                .filter(entry -> entry.getKey().strip().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Json.mapper().nullNode());
    }

    private static Stream<String> wordsIn(JsonNode document, String name, Path file) {
        JsonNode words = section(document, name);
        if (!words.isNull()
                && !(words.isArray() && words.valueStream().allMatch(word -> word.isValueNode() && !word.isNull()))) {
            throw new InputException(
                    file + ": '" + name + "' must be a list of flags, such as [\"--enable=sensitive\"].");
        }
        return words.valueStream().map(word -> word.asText().strip());
    }

    private static JsonNode parse(Path file) {
        String text = TextFiles.read(file, "--config file").replace('\u00a0', ' ');
        boolean isYaml = file.toString().matches("(?is).*\\.ya?ml");
        try {
            // To YAML's own rules, the value of --z3 would be a boolean.
            JsonNode document = (isYaml
                            ? YAMLMapper.builder()
                                    .enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS)
                                    .build()
                            : JsonMapper.builder()
                                    .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                                    .build())
                    .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(text);
            if (!document.isObject() && !document.isMissingNode()) {
                throw new InputException(
                        file
                                + " must have a list of flags for each command, as in {\"analyze\": [\"--enable=sensitive\"]}.");
            }
            return document;
        } catch (JsonProcessingException e) {
            throw new InputException(
                    file
                            + (e.getLocation() == null
                                    ? ""
                                    : ", line " + e.getLocation().getLineNr()) + ": this is not valid "
                            + (isYaml ? "YAML" : "JSON") + ": "
                            + e.getOriginalMessage().lines().findFirst().orElse("") + ". Mend the file.",
                    e);
        }
    }
}
