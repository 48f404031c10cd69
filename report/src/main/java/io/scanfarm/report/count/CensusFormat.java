package io.scanfarm.report.count;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.page.PageParts;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** The forms in which a census is written. */
public enum CensusFormat {
    TABLE,
    JSON,
    CSV,
    HTML;

    private static final List<String> HEADINGS =
            List.of("Language", "Files", "Code", "Comment", "Blank", "Complexity", "Bytes");

    public String write(Census census) {
        LongFunction<String> grouped = number -> String.format(Locale.ROOT, "%,d", number);
        return switch (this) {
            case TABLE -> table(rows(census, grouped, true));
            case HTML -> html(rows(census, grouped, true));
            case JSON -> json(census);
            case CSV ->
                Stream.concat(
                                Stream.of(List.of("name", "files", "code", "comment", "blank", "complexity", "bytes")),
                                rows(census, Long::toString, false).stream())
                        .map(row -> CSVFormat.DEFAULT.format(row.toArray()))
                        .collect(Collectors.joining("\n"));
        };
    }

    /** An extension is the project's text, so it never starts a cell: a spreadsheet might take it for a formula. */
    private static List<List<String>> rows(Census census, LongFunction<String> number, boolean withTotal) {
        Stream<List<String>> languages = Stream.concat(
                        census.languages().stream(), withTotal ? Stream.of(census.total()) : Stream.empty())
                .map(counts -> Stream.concat(
                                Stream.of(counts.name()),
                                LongStream.of(
                                                counts.files(),
                                                counts.code(),
                                                counts.comment(),
                                                counts.blank(),
                                                counts.complexity(),
                                                counts.bytes())
                                        .mapToObj(number))
                        .toList());
        Stream<List<String>> binaries = requireNonNullElse(census.binaries(), List.<Census.Binaries>of()).stream()
                .map(kind -> List.of(
                        ("binary " + kind.extension()).strip(),
                        number.apply(kind.files()),
                        "",
                        "",
                        "",
                        "",
                        number.apply(kind.bytes())));
        return Stream.concat(languages, binaries).toList();
    }

    private static String table(List<List<String>> body) {
        List<List<String>> rows =
                Stream.concat(Stream.of(HEADINGS), body.stream()).toList();
        int[] widths = IntStream.range(0, HEADINGS.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> String.format(
                                Locale.ROOT,
                                column == 0 ? "%-" + widths[column] + "s" : "%" + widths[column] + "s",
                                row.get(column)))
                        .collect(Collectors.joining("  ")))
                .collect(Collectors.joining("\n"));
    }

    private static String json(Census census) {
        try {
            return Json.mapper().writer(Json.indented()).writeValueAsString(census);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String html(List<List<String>> rows) {
        return PageParts.resources(CensusFormat.class, List.of("census.html"))
                .replace("{{styles}}", PageParts.viewerFiles(List.of("page.css")))
                .replace(
                        "{{rows}}",
                        line("th", HEADINGS)
                                + rows.stream().map(row -> line("td", row)).collect(Collectors.joining()));
    }

    private static String line(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + cell.replace("&", "&amp;").replace("<", "&lt;") + "</" + tag + ">")
                .collect(Collectors.joining(
                        "", cells.get(0).equals("Total") ? "<tr class=\"total\">" : "<tr>", "</tr>\n"));
    }
}
