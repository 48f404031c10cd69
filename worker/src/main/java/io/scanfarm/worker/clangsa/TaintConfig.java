package io.scanfarm.worker.clangsa;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.scanfarm.common.checker.TaintRule;
import io.scanfarm.common.json.Json;
import java.util.List;

/** Writes taint rules as the file that Clang's taint checkers read. JSON is a form of its YAML. */
final class TaintConfig {
    static final String OPTION = "optin.taint.TaintPropagation:Config";

    private TaintConfig() {}

    static String of(List<TaintRule> rules) {
        ObjectNode config = Json.mapper().createObjectNode();
        for (TaintRule rule : rules) {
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
