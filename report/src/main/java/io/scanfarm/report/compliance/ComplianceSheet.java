package io.scanfarm.report.compliance;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.Internal;
import io.scanfarm.report.review.Cells;
import io.scanfarm.report.standard.Guideline;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A compliance report as CSV: a row for each rule, one for each of its findings, and one for each blind spot. */
@Internal
public final class ComplianceSheet {
    private ComplianceSheet() {}

    public static void write(Compliance compliance, OutputStream out) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "rule",
                "row",
                "state",
                "checkers",
                "violations",
                "deviations",
                "blind_spots",
                "place",
                "text",
                "reason"));
        if (compliance.report().partial()) {
            rows.add(
                    List.of("", "note", "", "", "", "", "", "", "Only some of the project's units were analysed.", ""));
        }
        for (Compliance.Rule rule : compliance.rules()) {
            String name = Guideline.display(rule.label());
            rows.add(List.of(
                    name,
                    "rule",
                    rule.state().label(),
                    String.join(" ", rule.checkers()),
                    Integer.toString(rule.violations().size()),
                    Long.toString(rule.deviations()),
                    Long.toString(rule.blindSpots()),
                    "",
                    rule.text(),
                    ""));
            Stream.concat(rule.violations().stream(), rule.dismissed().stream())
                    .forEach(item -> rows.add(List.of(
                            name,
                            Compliance.verdictOn(item),
                            "",
                            item.finding().checker(),
                            "",
                            "",
                            "",
                            compliance.placeOf(item),
                            Compliance.messageOf(item),
                            item.review().reason())));
        }
        compliance
                .report()
                .blindSpots()
                .forEach(spot -> rows.add(List.of(
                        "",
                        "blind spot",
                        "",
                        spot.analyzer(),
                        "",
                        "",
                        "",
                        spot.withFile(compliance.report()::relative).place(),
                        spot.cause().label(),
                        spot.detail())));
        CSVPrinter csv = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)), CSVFormat.RFC4180);
        csv.printRecords(rows.stream()
                .map(row -> row.stream().map(Cells::protect).toList())
                .toList());
        csv.flush();
    }
}
