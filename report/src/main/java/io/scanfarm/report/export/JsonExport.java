package io.scanfarm.report.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Range;
import io.scanfarm.common.finding.Step;
import io.scanfarm.report.directory.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The JSON of {@code CodeChecker parse -e json}. */
public final class JsonExport {
    private final JsonGenerator json;
    private final PathPrefixes prefixes;

    private JsonExport(JsonGenerator json, PathPrefixes prefixes) {
        this.json = json;
        this.prefixes = prefixes;
    }

    public static void write(Report report, PathPrefixes prefixes, OutputStream out) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            JsonExport export = new JsonExport(json, prefixes);
            json.writeStartObject();
            json.writeNumberField("version", 1);
            export.objects("reports", report.entries(), export::report);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private interface Fields<T> {
        void write(T item) throws IOException;
    }

    private void report(Report.Entry entry) throws IOException {
        Finding finding = entry.finding();
        json.writeStringField("analyzer_result_file_path", entry.resultFile().toString());
        place(finding.location(), finding.message());
        json.writeStringField("checker_name", finding.checker());
        json.writeStringField("severity", finding.severity().name());
        json.writeStringField("report_hash", finding.hash());
        json.writeStringField("analyzer_name", finding.analyzer());
        json.writeStringField("category", finding.category());
        json.writeNullField("type");
        json.writeArrayFieldStart("source_code_comments");
        json.writeEndArray();
        json.writeStringField("review_status", "unreviewed");
        json.writeArrayFieldStart("targets");
        for (String target : entry.targets()) {
            json.writeString(target);
        }
        json.writeEndArray();
        objects("bug_path_events", finding.steps(), this::step);
        objects("bug_path_positions", finding.positions(), position -> {
            file(position.file());
            range(position.range());
        });
        objects("notes", finding.notes(), this::step);
        objects("macro_expansions", finding.macros(), macro -> {
            json.writeStringField("name", macro.name());
            step(Step.at(macro.location(), macro.expansion()));
        });
    }

    private <T> void objects(String name, List<T> items, Fields<T> fields) throws IOException {
        json.writeArrayFieldStart(name);
        for (T item : items) {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void step(Step step) throws IOException {
        place(step.location(), step.message());
        range(step.range());
    }

    private void place(Location location, String message) throws IOException {
        file(location.file());
        json.writeNumberField("line", location.line());
        json.writeNumberField("column", location.column());
        json.writeStringField("message", message);
    }

    private void file(String path) throws IOException {
        json.writeObjectFieldStart("file");
        json.writeStringField("id", path);
        json.writeStringField("path", prefixes.trim(path));
        json.writeStringField("original_path", path);
        json.writeEndObject();
    }

    private void range(Range range) throws IOException {
        json.writeObjectFieldStart("range");
        json.writeNumberField("start_line", range.startLine());
        json.writeNumberField("start_col", range.startColumn());
        json.writeNumberField("end_line", range.endLine());
        json.writeNumberField("end_col", range.endColumn());
        json.writeEndObject();
    }
}
