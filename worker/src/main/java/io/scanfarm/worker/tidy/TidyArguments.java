package io.scanfarm.worker.tidy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The user's own words for clang-tidy. It takes only one list of checks and one configuration, so those are set apart.
 *
 * @param checks the patterns of {@code --checks}
 * @param config the text of {@code --config}, or of the file of {@code --config-file}
 */
record TidyArguments(List<String> checks, Optional<String> config, List<String> others) {
    private static final Pattern JOINED = Pattern.compile("(?s)--?(checks|config|config-file)(?:=(.*))?");

    /** {@code read} gives the text of a file that a word names. */
    static TidyArguments of(List<String> given, UnaryOperator<String> read) {
        List<String> checks = new ArrayList<>();
        Optional<String> config = Optional.empty();
        List<String> others = new ArrayList<>();
        for (Iterator<String> words = given.iterator(); words.hasNext(); ) {
            String word = words.next();
            Matcher option = JOINED.matcher(word);
            if (!option.matches() || (option.group(2) == null && !words.hasNext())) {
                others.add(word);
                continue;
            }
            String value = option.group(2) == null ? words.next() : option.group(2);
            if (option.group(1).equals("checks")) {
                checks.add(value);
            } else {
                config = Optional.of(option.group(1).equals("config") ? value : read.apply(value));
            }
        }
        return new TidyArguments(checks, config, others);
    }

    /** The configuration, to which more can be added. */
    ObjectNode parsedConfig() {
        if (config.isEmpty()) {
            return Json.mapper().createObjectNode();
        }
        try {
            if (new YAMLMapper().readTree(config.get()) instanceof ObjectNode parsed) {
                // Of the two forms of this key, only the list can be added to.
                if (parsed.get("CheckOptions") instanceof ObjectNode options) {
                    ArrayNode list = parsed.putArray("CheckOptions");
                    options.properties()
                            .forEach(option ->
                                    list.addObject().put("key", option.getKey()).set("value", option.getValue()));
                }
                return parsed;
            }
            throw new InputException("the configuration among clang-tidy's arguments holds no settings");
        } catch (JsonProcessingException e) {
            throw new InputException("the configuration among clang-tidy's arguments is not valid YAML", e);
        }
    }
}
