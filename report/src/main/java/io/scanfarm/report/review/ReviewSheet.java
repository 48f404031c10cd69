package io.scanfarm.report.review;

import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads judgements from CSV as spreadsheets save it: any separator, any order of columns, and a title above them. */
public final class ReviewSheet {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private ReviewSheet() {}

    /**
     * One row. A column that the sheet lacks is empty.
     *
     * @param where the file and the row's number, for messages
     */
    public record Row(String where, String hash, String file, String checker, ReviewStatus status, String reason) {}

    private enum Column {
        HASH("(report|bug)?hash"),
        FILE("file(path)?|path"),
        CHECKER("checker(name)?"),
        STATUS("(review)?status"),
        REASON("(review)?(reason|comment)");

        private final Pattern heading;

        Column(String heading) {
            this.heading = Pattern.compile(heading);
        }
    }

    public static List<Row> read(Path file) {
        return parse(TextFiles.read(file, "review sheet"), file.toString());
    }

    public static List<Row> read(Path file, String encoding) throws IOException {
        return parse(CodePages.read(file, encoding), file.toString());
    }

    static List<Row> parse(String text, String name) {
        for (char separator : SEPARATORS) {
            Optional<List<Row>> rows = parse(text, name, separator);
            if (rows.isPresent()) {
                return rows.get();
            }
        }
        throw new InputException(
                name
                        + " has no row with the headings 'hash' and 'review_status'. Start from 'scanfarm review export', and save the sheet as CSV.");
    }

    /** Nothing if no row has the headings when it is split at this separator. */
    private static Optional<List<Row>> parse(String text, String name, char separator) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<Row> rows = new ArrayList<>();
        Map<Column, Integer> columns = Map.of();
        int width = 0;
        try (CSVParser records = CSVParser.parse(text, format)) {
            for (CSVRecord record : records) {
                String where = name + ", row " + record.getRecordNumber();
                if (columns.isEmpty()) {
                    columns = headings(record, where);
                    width = record.size();
                } else if (record.stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
                    throw new InputException(
                            where + " has more cells than there are headings. Put quotes around text with '" + separator
                                    + "' in it.");
                } else {
                    row(record, columns, where).ifPresent(rows::add);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            if (!columns.isEmpty()) {
                throw new InputException(
                        name + " is not valid CSV: " + Errors.describe(e) + ". Look for a stray quote.", e);
            }
        }
        return columns.isEmpty() ? Optional.empty() : Optional.of(rows);
    }

    /** Empty unless the record is the row of headings. */
    private static Map<Column, Integer> headings(CSVRecord record, String where) {
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        for (int index = 0; index < record.size(); index++) {
            String heading = record.get(index).toLowerCase(Locale.ROOT).replaceAll("[\\h_-]", "");
            for (Column column : Column.values()) {
                if (column.heading.matcher(heading).matches() && columns.put(column, index) != null) {
                    throw new InputException(
                            where + ": '" + record.get(index) + "' and an earlier heading mean the same. Rename one.");
                }
            }
        }
        return columns.containsKey(Column.HASH) && columns.containsKey(Column.STATUS) ? columns : Map.of();
    }

    private static Optional<Row> row(CSVRecord record, Map<Column, Integer> columns, String where) {
        Function<Column, String> cell = column -> {
            int index = columns.getOrDefault(column, Integer.MAX_VALUE);
            return index < record.size()
                    ? Cells.restore(record.get(index))
                            .replaceAll("^\\h+|\\h+$", "")
                            .strip()
                    : "";
        };
        if (cell.apply(Column.STATUS).isEmpty()) {
            return Optional.empty();
        }
        String hash = cell.apply(Column.HASH);
        if (!hash.matches("\\p{XDigit}{32}")) {
            throw new InputException(
                    where + ": '" + hash
                            + "' is not a hash of 32 digits and letters. If the spreadsheet took it for a number, format the column as text.");
        }
        return Optional.of(new Row(
                where,
                hash.toLowerCase(Locale.ROOT),
                cell.apply(Column.FILE),
                cell.apply(Column.CHECKER),
                ReviewStatus.named(cell.apply(Column.STATUS), where),
                cell.apply(Column.REASON)));
    }
}
