package io.scanfarm.coordinator.plan;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.checker.TaintRule;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads {@code taint} in the settings: {@code sources}, {@code sinks} and {@code filters}, each with functions and their arguments. */
final class TaintSettings {
    private static final Map<String, TaintRule.Role> ROLES = new TreeMap<>(
            Map.of("sources", TaintRule.Role.SOURCE, "sinks", TaintRule.Role.SINK, "filters", TaintRule.Role.FILTER));
    private static final String EXAMPLE =
            " Write it like: taint: {sources: {uart_read: return, spi_receive: 2}, sinks: {run: [1, 2]}}";

    private TaintSettings() {}

    static List<TaintRule> read(JsonNode taint, Path file) {
        List<TaintRule> rules = new ArrayList<>();
        entries(taint, "taint", file).forEach(section -> {
            TaintRule.Role role = ROLES.get(section.getKey().toLowerCase(Locale.ROOT));
            if (role == null) {
                throw new InputException(file + ": 'taint' has no part '" + section.getKey() + "'."
                        + Suggestions.hint(section.getKey(), ROLES.keySet()) + EXAMPLE);
            }
            entries(section.getValue(), section.getKey(), file)
                    .forEach(function -> rules.add(rule(role, function.getKey(), function.getValue(), file)));
        });
        return rules;
    }

    private static Set<Map.Entry<String, JsonNode>> entries(JsonNode node, String name, Path file) {
        if (!node.isObject() && !node.isNull()) {
            throw new InputException(file + ": '" + name + "' must hold pairs of the form 'name: value'." + EXAMPLE);
        }
        return node.properties();
    }

    private static TaintRule rule(TaintRule.Role role, String function, JsonNode given, Path file) {
        if (!function.matches("(\\w+::)*\\w+")) {
            throw new InputException(file + ": under 'taint', '" + function + "' is not a function's name." + EXAMPLE);
        }
        List<String> words = (given.isArray() ? given.valueStream() : Stream.of(given))
                .map(JsonNode::asText)
                .toList();
        String valid = role == TaintRule.Role.SOURCE ? "(?i)return|[1-9]\\d?" : "[1-9]\\d?";
        if (words.isEmpty() || !words.stream().allMatch(word -> word.matches(valid))) {
            throw new InputException(file + ": under 'taint', " + function
                    + " needs the numbers of its arguments, counted from 1. A source may also have 'return'."
                    + EXAMPLE);
        }
        return new TaintRule(
                role,
                function,
                words.stream()
                        .map(word -> word.equalsIgnoreCase("return") ? TaintRule.RETURN_VALUE : Integer.parseInt(word))
                        .toList());
    }
}
