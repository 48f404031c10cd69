package io.scanfarm.coordinator.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.Suggestions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A mapping in a YAML file, whose keys may be in any letter case.
 *
 * @param place the file and the keys that lead here, for errors
 */
record Section(String place, Map<String, JsonNode> values) {
    /** Refuses any other keys. */
    static Section of(String place, JsonNode node, List<String> keys) {
        Map<String, JsonNode> values = new HashMap<>();
        entries(place, node).forEach((given, value) -> {
            String key = given.toLowerCase(Locale.ROOT).replace('_', '-');
            if (!keys.contains(key)) {
                throw new InputException(place + ": there is no setting '" + given + "'." + Suggestions.hint(key, keys)
                        + " The settings are: " + String.join(", ", keys) + ".");
            }
            values.put(key, value);
        });
        return new Section(place, values);
    }

    /** One value stands for a list of one. */
    static List<JsonNode> items(JsonNode node) {
        return node.isArray()
                ? node.valueStream().toList()
                : node.isNull() || node.isMissingNode() ? List.of() : List.of(node);
    }

    JsonNode node(String key) {
        return values.getOrDefault(key, Json.mapper().missingNode());
    }

    /** A mapping whose keys are the user's own. */
    Map<String, JsonNode> mapping(String key) {
        return items(node(key)).isEmpty() ? Map.of() : entries(place + ", under '" + key + "'", node(key));
    }

    List<String> list(String key) {
        return texts(key, node(key));
    }

    List<String> texts(String key, JsonNode node) {
        if (items(node).stream()
                .anyMatch(item ->
                        !item.isValueNode() || item.isNull() || item.asText().isBlank())) {
            throw problem("'" + key + "' holds " + node + ", where plain text belongs");
        }
        return items(node).stream().map(item -> item.asText().strip()).toList();
    }

    Optional<String> text(String key) {
        if (node(key).isArray()) {
            throw problem("'" + key + "' takes one value, not a list");
        }
        return list(key).stream().findFirst();
    }

    String required(String key) {
        return text(key).orElseThrow(() -> problem("'" + key + "' is missing"));
    }

    InputException problem(String text) {
        return new InputException(place + ": " + text + ".");
    }

    private static Map<String, JsonNode> entries(String place, JsonNode node) {
        if (!node.isObject()) {
            throw new InputException(place + " must hold settings of the form 'name: value'.");
        }
        return node.propertyStream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
