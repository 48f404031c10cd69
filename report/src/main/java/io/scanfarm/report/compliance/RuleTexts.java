package io.scanfarm.report.compliance;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.InputException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the user's own copy of a guideline's texts, in the form that Cppcheck takes: a line such as {@code Rule 10.4 Required},
 * and the text after it. {@code Dir 4.1}, {@code INT33-C} and {@code CWE-476} start a rule too.
 */
@Internal
public final class RuleTexts {
    private static final Pattern START = Pattern.compile(
            "(?i)(?:rule\\h+(\\d+\\.\\d+)|dir(?:ective)?\\h+(\\d+\\.\\d+)|([a-z]{3}\\d\\d-c(?:pp)?|cwe-\\d+))\\b[\\h.:,;]*(.*)");

    private RuleTexts() {}

    /** By label. */
    public static Map<String, String> parse(String content, String name) {
        Map<String, String> texts = new HashMap<>();
        String rule = "";
        for (String line : content.lines()
                .map(text -> text.replaceAll("\\h+", " ").strip())
                .toList()) {
            Matcher start = START.matcher(line);
            if (start.matches()) {
                rule = start.group(1) != null
                        ? "misra-" + start.group(1)
                        : start.group(2) != null
                                ? "misra-directive-" + start.group(2)
                                : start.group(3).toLowerCase(Locale.ROOT);
                texts.put(rule, start.group(4));
            } else if (line.isEmpty() || line.startsWith("Appendix") || line.startsWith("#")) {
                rule = texts.getOrDefault(rule, "").matches("(?i)|mandatory|required|advisory") ? rule : "";
            } else {
                texts.computeIfPresent(rule, (unused, before) -> (before + " " + line).strip());
            }
        }
        if (texts.isEmpty()) {
            throw new InputException(
                    name + " has no rule's text. Start each with a line such as 'Rule 10.4 Required'.");
        }
        texts.replaceAll((unused, text) -> text.replaceFirst("(?i)^(mandatory|required|advisory)\\b[ .:,;]*", "($1) ")
                .strip());
        return texts;
    }
}
