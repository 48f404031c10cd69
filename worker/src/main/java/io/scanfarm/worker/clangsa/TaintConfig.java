package io.scanfarm.worker.clangsa;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.scanfarm.common.checker.TaintRule;
import io.scanfarm.common.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes taint rules as the file that Clang's taint checkers read. JSON is a form of its YAML. */
final class TaintConfig {
    static final String OPTION = "optin.taint.TaintPropagation:Config";

    /** Functions of the C library that take a format, and that Clang does not know as sinks. The number is the format's place. */
    private static final Map<String, Integer> FORMATS = new TreeMap<>(Map.of(
            "vprintf",
            1,
            "vfprintf",
            2,
            "vsprintf",
            2,
            "vsnprintf",
            3,
            "dprintf",
            2,
            "vdprintf",
            2,
            "asprintf",
            2,
            "vasprintf",
            2,
            "vsyslog",
            2));

    private TaintConfig() {}

    static String of(List<TaintRule> rules) {
        ObjectNode config = Json.mapper().createObjectNode();
        List<TaintRule> all = new ArrayList<>(rules);
        FORMATS.forEach((function, place) -> all.add(new TaintRule(TaintRule.Role.SINK, function, List.of(place))));
        for (TaintRule rule : all) {
            String section = switch (rule.role()) {
                case SOURCE -> "Propagations";
                case SINK -> "Sinks";
                case FILTER -> "Filters";
            };
            int nameStart = rule.function().lastIndexOf(':') + 1;
            ObjectNode entry = config.withArrayProperty(section)
                    .addObject()
                    .put("Name", rule.function().substring(nameStart));
            if (nameStart > 0) {
                entry.put("Scope", rule.function().substring(0, nameStart));
            }
            // Clang counts from 0, and has -1 for the return value.
            ArrayNode arguments = entry.putArray(rule.role() == TaintRule.Role.SOURCE ? "DstArgs" : "Args");
            rule.arguments().forEach(number -> arguments.add(number - 1));
        }
        return config.toString();
    }
}
