package io.scanfarm.report.sarif;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.scanfarm.common.Version;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.text.Words;
import io.scanfarm.report.directory.FailedJob;
import io.scanfarm.report.export.Export;
import io.scanfarm.report.export.JsonOutput;
import io.scanfarm.report.export.Selection;
import io.scanfarm.report.fix.Proposals;
import io.scanfarm.report.review.Reviewed;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * SARIF 2.1.0 within the limits of GitHub's code scanning, which rejects a whole upload that is over one of them.
 * A log that is too large loses its code flows first, and then its least grave results; it says so itself.
 */
public final class SarifExport implements Export {
    private static final String SCHEMA =
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private final Limits limits;

    record Limits(int runs, int resultsPerRun, long gzippedBytes) {
        /** GitHub keeps only 5,000 results of a run. The size is below its 10 MB, since the upload action adds to the log. */
        static final Limits GITHUB = new Limits(20, 5_000, 9_000_000);
    }

    /** What a log holds. */
    private record Content(List<Reviewed> findings, boolean withFlows) {}

    public SarifExport() {
        this(Limits.GITHUB);
    }

    SarifExport(Limits limits) {
        this.limits = limits;
    }

    @Override
    public void write(Selection selection, OutputStream out) throws IOException {
        SarifResults results = new SarifResults(selection, Proposals.of(selection.report()));
        List<Reviewed> all = selection.gravestFirst();
        Content content =
                new Content(all.subList(0, Math.min(all.size(), limits.runs() * limits.resultsPerRun())), true);
        ByteArrayOutputStream packed = pack(selection, results, content);
        while (packed.size() > limits.gzippedBytes() && !content.findings().isEmpty()) {
            int count = content.findings().size();
            content = new Content(
                    all.subList(
                            0,
                            content.withFlows() ? count : (int) (0.95 * count * limits.gzippedBytes() / packed.size())),
                    false);
            packed = pack(selection, results, content);
        }
        omissions(selection, content).ifPresent(selection.warn());
        try (InputStream log = new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray()))) {
            log.transferTo(out);
        }
    }

    private ByteArrayOutputStream pack(Selection selection, SarifResults results, Content content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream zip = new BufferedOutputStream(new GZIPOutputStream(packed))) {
            JsonOutput.write(zip, json -> {
                json.writeStartObject();
                json.writeStringField("$schema", SCHEMA);
                json.writeStringField("version", "2.1.0");
                json.writeArrayFieldStart("runs");
                List<Reviewed> findings = content.findings();
                // Without findings there is still a run, by which GitHub closes the old alerts.
                for (int from = 0; from == 0 || from < findings.size(); from += limits.resultsPerRun()) {
                    List<Reviewed> part =
                            findings.subList(from, Math.min(findings.size(), from + limits.resultsPerRun()));
                    json.writeStartObject();
                    json.writePOJOField("tool", tool(part, from / limits.resultsPerRun()));
                    json.writePOJOField("invocations", List.of(invocation(selection, content)));
                    json.writeStringField("columnKind", "utf16CodeUnits");
                    json.writeFieldName("results");
                    JsonOutput.array(json, part.stream().map(item -> results.of(item, content.withFlows())));
                    json.writeEndObject();
                }
                json.writeEndArray();
                json.writeEndObject();
            });
        }
        return packed;
    }

    /** Runs must differ in tool or category, and the category is the uploader's to choose. */
    private static ObjectNode tool(List<Reviewed> findings, int run) {
        ObjectNode tool = JsonOutput.object();
        ObjectNode driver = tool.putObject("driver")
                .put("name", run == 0 ? "scanfarm" : "scanfarm (part " + (run + 1) + ")")
                .put("version", Version.current());
        SortedMap<String, Finding> examples = new TreeMap<>();
        findings.forEach(item -> examples.putIfAbsent(item.finding().checker(), item.finding()));
        driver.putArray("rules")
                .addAll(examples.values().stream().map(SarifResults::rule).toList());
        return tool;
    }

    private static ObjectNode invocation(Selection selection, Content content) {
        List<FailedJob> failures = selection.report().failures();
        ObjectNode invocation = JsonOutput.object().put("executionSuccessful", failures.isEmpty());
        BiConsumer<String, String> notify = (level, text) -> invocation
                .withArray("toolExecutionNotifications")
                .addObject()
                .put("level", level)
                .set("message", SarifResults.message(text));
        failures.stream().map(selection::describe).distinct().forEach(text -> notify.accept("error", text));
        omissions(selection, content).ifPresent(text -> notify.accept("warning", text));
        if (selection.report().partial()) {
            notify.accept("warning", "Only some of the project's units were analysed.");
        }
        return invocation;
    }

    private static Optional<String> omissions(Selection selection, Content content) {
        int dropped = selection.findings().size() - content.findings().size();
        List<String> parts = new ArrayList<>();
        if (!content.withFlows()) {
            parts.add("the code flows");
        }
        if (dropped > 0) {
            parts.add("the " + Words.count(dropped, "least grave finding"));
        }
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of("to stay within GitHub's limits, this SARIF log leaves out " + String.join(" and ", parts)
                        + ". Narrow it with --severity or --file, or export json.");
    }
}
