package io.scanfarm.report.standard;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A set of rules. Only their numbers are known, since the texts belong to their publishers.
 *
 * @param rules as labels, such as {@code int33-c}, {@code cwe-476} or {@code misra-10.4}
 */
@Internal
public record Guideline(String name, String title, List<String> rules) {
    public static final String MISRA = "misra-c-2012";

    private static final List<Guideline> ALL = load();

    public static List<Guideline> all() {
        return ALL;
    }

    public static Optional<Guideline> find(String name) {
        return ALL.stream()
                .filter(guideline -> guideline.name.equalsIgnoreCase(name))
                .findFirst();
    }

    public static Guideline named(String name) {
        List<String> names = ALL.stream().map(Guideline::name).toList();
        return find(name)
                .orElseThrow(() -> new InputException("there is no guideline '" + name + "'."
                        + Suggestions.hint(name, names) + " Choose from: " + String.join(", ", names) + "."));
    }

    /** A label as people write it: {@code INT33-C}, {@code CWE-476}, {@code MISRA 10.4}. */
    public static String display(String label) {
        return label.toUpperCase(Locale.ROOT)
                .replace("MISRA-DIRECTIVE-", "MISRA Dir ")
                .replace("MISRA-", "MISRA ");
    }

    public boolean hasAnyOf(List<String> labels) {
        return !Collections.disjoint(rules, labels);
    }

    private static List<Guideline> load() {
        List<Guideline> all = new ArrayList<>();
        for (String line : Standards.linesOf("guidelines.txt")) {
            String[] words = line.strip().split(" ");
            if (!line.startsWith(" ")) {
                all.add(new Guideline(words[0], line.substring(words[0].length() + 1), new ArrayList<>()));
                continue;
            }
            Stream.of(words)
                    .skip(1)
                    .map(range -> range.split("-"))
                    .forEach(ends -> IntStream.rangeClosed(
                                    Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                            .forEach(number -> all.get(all.size() - 1)
                                    .rules
                                    .add(words[0].replace("#", Integer.toString(number)))));
        }
        return all.stream()
                .map(each -> new Guideline(each.name, each.title, List.copyOf(each.rules)))
                .toList();
    }
}
