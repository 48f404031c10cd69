package io.scanfarm.worker.cppcheck;

import io.scanfarm.worker.preprocess.PreprocessedUnit;
import io.scanfarm.worker.preprocess.PreprocessedUnit.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A declaration or a definition at the top level of a preprocessed unit, up to its semicolon or its closing brace.
 *
 * @param isInlineFunction whether it is the definition of one in a header
 */
record Item(List<Line> lines, boolean isInlineFunction) {
    private static final Pattern TOKEN = Pattern.compile(
            "\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|[{}();]|(\\b(?:__)?inline(?:__)?\\b)");

    static List<Item> allOf(PreprocessedUnit unit) {
        Reader reader = new Reader(unit.files().iterator().next());
        unit.lines().stream().filter(line -> !line.isDirective()).forEach(reader::read);
        reader.items.add(new Item(reader.open, false));
        return reader.items;
    }

    /** A unit with these in place of its own. */
    static PreprocessedUnit joined(Stream<Item> items, PreprocessedUnit unit) {
        return new PreprocessedUnit(
                items.flatMap(item -> item.lines().stream()).toList(),
                unit.files(),
                unit.systemMacros(),
                unit.systemCode());
    }

    String text() {
        return lines.stream().map(Line::text).collect(Collectors.joining("\n"));
    }

    private static final class Reader {
        private final String source;
        private final List<Item> items = new ArrayList<>();

        /** The pieces of the item that is being read. */
        private final List<Line> open = new ArrayList<>();

        private int depth;
        private boolean isInline;

        Reader(String source) {
            this.source = source;
        }

        void read(Line line) {
            int start = 0;
            for (Matcher token = TOKEN.matcher(line.text()); token.find(); ) {
                char sign = token.group().charAt(0);
                depth += sign == '{' || sign == '(' ? 1 : sign == '}' || sign == ')' ? -1 : 0;
                isInline |= depth == 0 && token.group(1) != null && !line.file().equals(source);
                if (depth == 0 && (sign == ';' || sign == '}')) {
                    add(line, line.text().substring(start, token.end()));
                    start = token.end();
                    items.add(new Item(List.copyOf(open), isInline && sign == '}'));
                    open.clear();
                    isInline = false;
                }
            }
            add(line, line.text().substring(start));
        }

        private void add(Line line, String piece) {
            if (!piece.isBlank()) {
                open.add(new Line(line.file(), line.number(), piece));
            }
        }
    }
}
