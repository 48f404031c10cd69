package io.scanfarm.cli.codechecker;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.review.Cells;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Rows in the formats of CodeChecker's {@code -o}. */
record Table(List<String> header, List<List<String>> rows) {
    void print(String format, Console console) throws IOException {
        List<String> keys = header.stream()
                .map(title -> title.toLowerCase(Locale.ROOT).replace(' ', '_'))
                .toList();
        switch (format) {
            case "json" ->
                Json.writeIndented(
                        rows.stream()
                                .map(row -> IntStream.range(0, keys.size())
                                        .boxed()
                                        .collect(Collectors.toMap(keys::get, row::get)))
                                .toList(),
                        console.output());
            case "csv" ->
                Stream.concat(Stream.of(keys), rows.stream())
                        .forEach(row -> console.print(CSVFormat.RFC4180.format(
                                row.stream().map(Cells::protect).toArray())));
            case "table" -> printRuled(console);
            default -> console.table(rows);
        }
    }

    /** Scripts cut these lines at the bars, and look for a severity at their start. */
    void printRuled(Console console) {
        List<List<String>> all = Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> all.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        String rule = "-".repeat(IntStream.of(widths).sum() + 3 * (widths.length - 1));
        for (int index = 0; index < all.size(); index++) {
            List<String> row = all.get(index);
            if (index < 2) {
                console.print(rule);
            }
            console.print(IntStream.range(0, widths.length)
                    .mapToObj(column -> row.get(column)
                            + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(Collectors.joining(" | "))
                    .stripTrailing());
        }
        console.print(rule);
    }
}
