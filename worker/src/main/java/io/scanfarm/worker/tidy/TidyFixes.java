package io.scanfarm.worker.tidy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Fix;
import io.scanfarm.worker.flags.InputCharset;
import io.scanfarm.worker.sandbox.Scratch;
import io.scanfarm.worker.session.JobSession;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;

/** Reads clang-tidy's {@code --export-fixes}. */
final class TidyFixes {
    private static final YAMLMapper YAML = mapper();

    private TidyFixes() {}

    static List<Fix> read(String yaml, JobSession session) {
        if (!yaml.contains("ReplacementText")) {
            return List.of();
        }
        JsonNode diagnostics;
        try {
            diagnostics = YAML.readTree(yaml).path("Diagnostics");
        } catch (JsonProcessingException e) {
            session.notice("The fixes for " + Folders.name(session.command().file())
                    + " were left out: clang-tidy wrote them as invalid YAML.");
            return List.of();
        }
        Map<String, Digest> contents = new HashMap<>();
        List<Fix> fixes = new ArrayList<>();
        for (JsonNode diagnostic : diagnostics) {
            JsonNode message = diagnostic.path("DiagnosticMessage");
            List<Fix.Replacement> edits = new ArrayList<>();
            for (JsonNode edit : message.path("Replacements")) {
                String file = session.command().resolve(edit.path("FilePath").asText());
                Digest content = contents.computeIfAbsent(
                        file, path -> Digest.of(session.read(path).orElse(new byte[0])));
                edits.add(new Fix.Replacement(
                        file,
                        content,
                        edit.path("Offset").asInt(),
                        edit.path("Length").asInt(),
                        edit.path("ReplacementText").asText()));
            }
            if (edits.stream().anyMatch(edit -> isConverted(edit.file(), session))) {
                session.notice("Fixes for files that are not in UTF-8 were left out: clang-tidy saw converted copies.");
            } else if (!edits.isEmpty()) {
                fixes.add(new Fix(
                        diagnostic.path("DiagnosticName").asText(),
                        message.path("Message").asText(),
                        session.command().resolve(message.path("FilePath").asText()),
                        message.path("FileOffset").asInt(),
                        edits));
            }
        }
        return fixes;
    }

    private static boolean isConverted(String file, JobSession session) {
        return InputCharset.of(session.command()).isPresent()
                && session.read(file).filter(InputCharset::matters).isPresent();
    }

    private static YAMLMapper mapper() {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Scratch.LARGEST_OUTPUT);
        return new YAMLMapper(YAMLFactory.builder().loaderOptions(options).build());
    }
}
