package io.scanfarm.worker.cppcheck;

import io.scanfarm.common.command.Toolchain;
import io.scanfarm.worker.flags.MacroLines;
import io.scanfarm.worker.preprocess.Identifiers;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What Cppcheck needs from the system's headers, which it does not read: the macros that the project's {@code #if}
 * lines test, so that it takes the build's branches, and the sizes of the integer types that vary.
 */
final class SystemDefinitions {
    private static final Pattern CONDITION =
            Pattern.compile("#[ \\t]*+(?:el)?if(n?def)?\\b((?:[^\\n\\\\]++|\\\\.?\\n?)*+)");
    private static final Pattern DEFINED = Pattern.compile("\\bdefined\\s*+\\(?\\s*+(\\w++)");
    private static final Pattern OWN_DEFINITION = Pattern.compile("#define (\\w+)(.*)");
    private static final Pattern VARYING_TYPE = Pattern.compile("u?int(_fast\\d+|_least\\d+|ptr|max)_t");
    private static final Pattern TYPEDEF = Pattern.compile("typedef\\s++([\\w\\s]+?)\\s++(\\w*int\\w*_t)\\s*+;");

    private SystemDefinitions() {}

    /** A header with the macros that some sources test. */
    static String macros(PreprocessedUnit unit, Stream<String> sources) {
        SortedSet<String> tested = new TreeSet<>();
        Deque<String> evaluated = new ArrayDeque<>();
        sources.flatMap(source -> CONDITION.matcher(source).results()).forEach(condition -> {
            Identifiers.in(condition.group(2)).forEach(tested::add);
            if (condition.group(1) == null) {
                Identifiers.in(DEFINED.matcher(condition.group(2)).replaceAll(""))
                        .forEach(evaluated::add);
            }
        });
        Set<String> valued = withWhatTheyUse(evaluated, unit);
        tested.addAll(valued);
        StringBuilder header = new StringBuilder();
        for (String name : tested) {
            PreprocessedUnit.Macro macro = unit.systemMacros().get(name);
            if (macro != null) {
                // Defined as itself, a name such as NULL or assert keeps the meaning that Cppcheck knows for it.
                header.append(
                        valued.contains(name)
                                ? MacroLines.redefine(macro.head(), macro.body())
                                : MacroLines.defineIfAbsent(name, name));
            }
        }
        return header.toString();
    }

    /** A library file for Cppcheck with the types such as {@code uint_fast8_t}; nothing if the unit has none. */
    static Optional<String> types(PreprocessedUnit unit, Toolchain toolchain) {
        String code = unit.ownCode();
        if (!VARYING_TYPE.matcher(code).find()) {
            return Optional.empty();
        }
        SortedMap<String, String> meanings = new TreeMap<>();
        TYPEDEF.matcher(unit.systemCode())
                .results()
                .forEach(typedef ->
                        meanings.put(typedef.group(2), meanings.getOrDefault(typedef.group(1), typedef.group(1))));
        StringBuilder library = new StringBuilder("<?xml version=\"1.0\"?>\n<def format=\"2\">\n");
        meanings.forEach((name, meaning) -> {
            int size = sizeOf(meaning, toolchain);
            if (VARYING_TYPE.matcher(name).matches() && size > 0) {
                library.append(String.format(
                        Locale.ROOT,
                        "<podtype name=\"%s,std::%s\" sign=\"%s\" size=\"%d\"/>\n",
                        name,
                        name,
                        name.startsWith("u") ? "u" : "s",
                        size));
            }
        });
        return Optional.of(library.append("</def>\n").toString());
    }

    private static int sizeOf(String type, Toolchain toolchain) {
        List<String> words = Identifiers.in(type).toList();
        Matcher exact = Pattern.compile("_*u?int(\\d+)_t").matcher(type);
        if (exact.matches()) {
            return Integer.parseInt(exact.group(1)) / 8;
        }
        if (words.contains("long")) {
            return toolchain.sizeOf(Collections.frequency(words, "long") > 1 ? "LONG_LONG" : "LONG");
        }
        if (words.contains("char") || words.contains("short")) {
            return words.contains("char") ? 1 : toolchain.sizeOf("SHORT");
        }
        return words.contains("int") || words.contains("unsigned") ? toolchain.sizeOf("INT") : 0;
    }

    private static Set<String> withWhatTheyUse(Deque<String> pending, PreprocessedUnit unit) {
        Map<String, String> own = new HashMap<>();
        for (PreprocessedUnit.Line line : unit.lines()) {
            Matcher definition = OWN_DEFINITION.matcher(line.text());
            if (definition.matches()) {
                own.merge(definition.group(1), definition.group(2), (one, other) -> one + " " + other);
            }
        }
        Set<String> names = new HashSet<>();
        while (!pending.isEmpty()) {
            String name = pending.pop();
            if (names.add(name)) {
                PreprocessedUnit.Macro macro = unit.systemMacros().get(name);
                Identifiers.in(own.getOrDefault(name, "") + " " + (macro == null ? "" : macro.body()))
                        .forEach(pending::add);
            }
        }
        return names;
    }
}
