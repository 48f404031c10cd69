package io.scanfarm.report.export;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.scanfarm.common.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.stream.Stream;

/** Streams JSON, so that no export has to be in memory as a whole. */
public final class JsonOutput {
    private JsonOutput() {}

    /** Writes a value, or the fields of an object. */
    public interface Part {
        void write(JsonGenerator json) throws IOException;
    }

    /** Writes one document and a line end, and leaves {@code out} open. */
    public static void write(OutputStream out, Part document) throws IOException {
        try (JsonGenerator json = Json.mapper()
                .createGenerator(out)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM)) {
            document.write(json);
            json.writeRaw('\n');
        }
    }

    public static ObjectNode object() {
        return Json.mapper().createObjectNode();
    }

    /** An array whose items are made one at a time. */
    public static void array(JsonGenerator json, Stream<? extends JsonNode> items) throws IOException {
        json.writeStartArray();
        for (Iterator<? extends JsonNode> all = items.iterator(); all.hasNext(); ) {
            json.writeTree(all.next());
        }
        json.writeEndArray();
    }
}
