package io.scanfarm.report.compliance;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.Internal;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.page.PageParts;
import io.scanfarm.report.standard.Guideline;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A compliance report as one HTML file without a script. */
@Internal
public final class CompliancePage {
    private final Compliance compliance;
    private final XMLStreamWriter html;

    private CompliancePage(Compliance compliance, XMLStreamWriter html) {
        this.compliance = compliance;
        this.html = html;
    }

    public static void write(Compliance compliance, OutputStream out) throws IOException {
        String styles = PageParts.viewerFiles(List.of("page.css"))
                + PageParts.resources(Guideline.class, List.of("compliance.css"));
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        text.write(
                "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">"
                        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">"
                        + "<link rel=\"icon\" href=\"data:,\"><style>" + styles + "</style>\n");
        try {
            // It escapes all text.
            XMLStreamWriter html = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            new CompliancePage(compliance, html).body();
            html.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
        text.flush();
    }

    private void body() throws XMLStreamException {
        Report report = compliance.report();
        String title = Folders.name(report.root().path()) + ": "
                + compliance.guideline().title();
        element("title", "", title);
        open("main", "sheet");
        element("h1", "", title);
        element(
                "p",
                "muted",
                Words.count(report.units().size(), "translation unit") + "  ·  "
                        + report.origins().stream()
                                .flatMap(origin -> Stream.concat(
                                        origin.analyzerVersions().entrySet().stream()
                                                .filter(tool -> report.jobs().stream()
                                                        .anyMatch(job ->
                                                                job.analyzer().equals(tool.getKey())))
                                                .map(tool -> tool.getKey() + " " + tool.getValue()),
                                        Stream.of(origin.start()
                                                .truncatedTo(ChronoUnit.SECONDS)
                                                .toString())))
                                .distinct()
                                .collect(Collectors.joining("  ·  ")));
        if (report.partial() || !report.failures().isEmpty()) {
            element(
                    "p",
                    "banner alarm",
                    report.partial()
                            ? "Only some of the project's units were analysed."
                            : "This scan is incomplete: "
                                    + Words.count(report.failures().size(), "job") + " failed.");
        }
        tiles();
        element(
                "p",
                "muted",
                "A checker finds some violations of a rule, and seldom all. Findings that an analyzer's own comments suppress,"
                        + " such as cppcheck-suppress and NOLINT, are not in this report.");
        overview();
        for (Compliance.Rule rule : compliance.rules()) {
            findingsOf(rule);
        }
        if (!report.blindSpots().isEmpty()) {
            table(
                    "Blind spots",
                    "blind-spots",
                    List.of("Place", "Analyzer", "Cause", "Detail"),
                    report.blindSpots().stream()
                            .map(spot -> List.of(
                                    spot.withFile(report::relative).place(),
                                    spot.analyzer(),
                                    spot.cause().label(),
                                    spot.detail()))
                            .toList());
        }
        html.writeEndElement();
    }

    private void tiles() throws XMLStreamException {
        open("div", "tiles");
        for (Compliance.State state : Compliance.State.values()) {
            open("div", "tile");
            element("span", "muted", "Rules: " + state.label());
            element("strong", "", Long.toString(compliance.count(state)));
            html.writeEndElement();
        }
        html.writeEndElement();
    }

    private void overview() throws XMLStreamException {
        open("section", "card");
        open("table", "rules");
        row(
                "th",
                List.of("Rule", "State", "Violations", "Deviations", "Blind spots", "Text, and the checkers that ran"));
        for (Compliance.Rule rule : compliance.rules()) {
            open("tr", "");
            open("td", "");
            boolean hasFindings =
                    !rule.violations().isEmpty() || !rule.dismissed().isEmpty();
            link(hasFindings ? rule.label() : "", Guideline.display(rule.label()));
            html.writeEndElement();
            element(
                    "td",
                    "status " + rule.state().label().replace(' ', '-'),
                    rule.state().label());
            element("td", "", amount(rule.violations().size()));
            element("td", "", amount(rule.deviations()));
            open("td", "");
            link(rule.blindSpots() > 0 ? "blind-spots" : "", amount(rule.blindSpots()));
            html.writeEndElement();
            open("td", "");
            element("div", "", rule.text());
            element("div", "checkers", String.join(", ", rule.checkers()));
            close(2);
        }
        close(2);
    }

    private void findingsOf(Compliance.Rule rule) throws XMLStreamException {
        List<List<String>> rows = Stream.concat(rule.dismissed().stream(), rule.violations().stream())
                .map(item -> List.of(
                        compliance.placeOf(item),
                        Compliance.verdictOn(item),
                        item.finding().checker(),
                        Compliance.messageOf(item),
                        item.review().reason()))
                .toList();
        if (!rows.isEmpty()) {
            table(
                    Guideline.display(rule.label()) + " " + rule.text(),
                    rule.label(),
                    List.of("Place", "Kind", "Checker", "Message", "Reason"),
                    rows);
        }
    }

    private void table(String title, String anchor, List<String> header, List<List<String>> rows)
            throws XMLStreamException {
        open("section", "card");
        html.writeAttribute("id", anchor);
        element("h2", "", title);
        open("table", "");
        row("th", header);
        for (List<String> cells : rows) {
            row("td", cells);
        }
        close(2);
    }

    private void row(String tag, List<String> cells) throws XMLStreamException {
        open("tr", "");
        for (String cell : cells) {
            element(tag, "", cell);
        }
        close(1);
    }

    private void link(String anchor, String text) throws XMLStreamException {
        open(anchor.isEmpty() ? "span" : "a", "");
        if (!anchor.isEmpty()) {
            html.writeAttribute("href", "#" + anchor);
        }
        html.writeCharacters(text);
        close(1);
    }

    private void element(String tag, String classes, String text) throws XMLStreamException {
        open(tag, classes);
        html.writeCharacters(text);
        close(1);
    }

    private void open(String tag, String classes) throws XMLStreamException {
        html.writeStartElement(tag);
        if (!classes.isEmpty()) {
            html.writeAttribute("class", classes);
        }
    }

    private void close(int elements) throws XMLStreamException {
        for (int count = 0; count < elements; count++) {
            html.writeEndElement();
        }
    }

    private static String amount(long count) {
        return count == 0 ? "" : Long.toString(count);
    }
}
