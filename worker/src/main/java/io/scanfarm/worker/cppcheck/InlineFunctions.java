package io.scanfarm.worker.cppcheck;

import io.scanfarm.worker.preprocess.Identifiers;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Takes the inline functions of its headers out of a preprocessed unit. The headers of a kernel have thousands of those. Cppcheck takes a minute
 * over them in every unit, and one construct that it does not know makes it give up on the whole unit.
 */
final class InlineFunctions {
    private static final Pattern CALLED = Pattern.compile("\\b([A-Za-z_]\\w*+)\\s*+\\(");

    private InlineFunctions() {}

    static PreprocessedUnit takeOutOfHeaders(PreprocessedUnit unit) {
        return Item.joined(Item.allOf(unit).stream().filter(item -> !item.isInlineFunction()), unit);
    }

    /** For C. It leaves those that the rest of the code leads to. */
    static PreprocessedUnit takeOutUnused(PreprocessedUnit unit) {
        List<Item> items = Item.allOf(unit);
        Map<String, List<Item>> unused = new HashMap<>();
        Deque<Item> reached = new ArrayDeque<>();
        for (Item item : items) {
            List<String> names = item.isInlineFunction() ? namesOf(item) : List.of();
            names.forEach(name ->
                    unused.computeIfAbsent(name, none -> new ArrayList<>()).add(item));
            if (names.isEmpty()) {
                reached.add(item);
            }
        }
        Set<Item> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        while (!reached.isEmpty()) {
            Item item = reached.pop();
            if (kept.add(item)) {
                Identifiers.in(item.text())
                        .map(unused::remove)
                        .filter(Objects::nonNull)
                        .forEach(reached::addAll);
            }
        }
        return Item.joined(items.stream().filter(kept::contains), unit);
    }

    /** One of the words that a parenthesis follows before the body is the function's name. */
    private static List<String> namesOf(Item function) {
        String text = function.text();
        return CALLED.matcher(text.substring(0, Math.max(0, text.indexOf('{'))))
                .results()
                .map(match -> match.group(1))
                .filter(name -> !name.startsWith("__attribute"))
                .toList();
    }
}
