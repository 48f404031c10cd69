package io.scanfarm.worker.cppcheck;

import io.scanfarm.worker.preprocess.PreprocessedUnit;
import io.scanfarm.worker.preprocess.PreprocessedUnit.Line;
import java.util.List;
import java.util.regex.Pattern;

/** Takes the numbers out of a preprocessed unit's long tables, such as a scanner's or a font's. Cppcheck can take minutes over one. */
final class LongTables {
    private static final int MOST_BYTES = 50_000;
    private static final Pattern NUMBERS = Pattern.compile("=\\s*+\\{[\\s\\p{XDigit}xXuUlL.,{}+-]*+");

    private LongTables() {}

    static PreprocessedUnit empty(PreprocessedUnit unit) {
        return Item.joined(Item.allOf(unit).stream().map(LongTables::withoutNumbers), unit);
    }

    /** With no initialiser at all, Cppcheck draws no conclusion about the table's length or values. */
    private static Item withoutNumbers(Item item) {
        String text = item.text();
        int start = text.indexOf('=');
        if (start < 0
                || text.length() - start < MOST_BYTES
                || !NUMBERS.matcher(text).region(start, text.length()).matches()) {
            return item;
        }
        Line first = item.lines().get(0);
        return new Item(
                List.of(new Line(
                        first.file(), first.number(), text.substring(0, start).replace('\n', ' '))),
                false);
    }
}
