package io.scanfarm.report.directory;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.scanfarm.common.finding.Fix;
import java.util.List;

/** Writes fixes in the form of clang-tidy's {@code --export-fixes}, which {@code clang-apply-replacements} reads. */
final class FixitYaml {
    private FixitYaml() {}

    static byte[] write(String source, List<Fix> fixes) {
        StringBuilder yaml = new StringBuilder("---\nMainSourceFile: " + quote(source) + "\nDiagnostics:\n");
        for (Fix fix : fixes) {
            yaml.append("  - DiagnosticName: ")
                    .append(quote(fix.checker()))
                    .append("\n    DiagnosticMessage:\n      Message: ")
                    .append(quote(fix.message()))
                    .append("\n      FilePath: ")
                    .append(quote(fix.file()))
                    .append("\n      FileOffset: ")
                    .append(fix.offset())
                    .append("\n      Replacements:\n");
            for (Fix.Replacement edit : fix.replacements()) {
                yaml.append("        - FilePath: ")
                        .append(quote(edit.file()))
                        .append("\n          Offset: ")
                        .append(edit.offset())
                        .append("\n          Length: ")
                        .append(edit.length())
                        .append("\n          ReplacementText: ")
                        .append(quote(edit.text()))
                        .append('\n');
            }
            yaml.append("    Level: Warning\n");
        }
        return yaml.append("...\n").toString().getBytes(UTF_8);
    }

    /** A JSON string is a YAML string, and a run that only replays the cache need not load a YAML library. */
    private static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
