package io.scanfarm.report.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A change as a patch for {@code git apply}, which keeps every byte whatever the file's encoding and line ends. */
public final class UnifiedDiff {
    private static final int CONTEXT_LINES = 3;
    private static final int HEADER_LINES = 2;

    private UnifiedDiff() {}

    public static void write(byte[] original, byte[] changed, String path, OutputStream out) throws IOException {
        List<String> before = lines(original);
        List<String> patch = UnifiedDiffUtils.generateUnifiedDiff(
                "a", "b", before, DiffUtils.diff(before, lines(changed)), CONTEXT_LINES);
        if (patch.isEmpty()) {
            return;
        }
        out.write(("--- " + name("a/" + path) + "\n+++ " + name("b/" + path) + "\n").getBytes(UTF_8));
        for (String line : patch.subList(HEADER_LINES, patch.size())) {
            String end = line.endsWith("\n") ? "" : line.startsWith("@@") ? "\n" : "\n\\ No newline at end of file\n";
            out.write((line + end).getBytes(ISO_8859_1));
        }
    }

    private static String name(String path) {
        return path.matches("[^\\s\"\\\\]*")
                ? path
                : '"'
                        + path.replaceAll("[\"\\\\]", "\\\\$0")
                                .replace("\n", "\\n")
                                .replace("\t", "\\t")
                        + '"';
    }

    /** With their ends, and one character for each byte. */
    private static List<String> lines(byte[] content) {
        return content.length == 0 ? List.of() : List.of(new String(content, ISO_8859_1).split("(?<=\n)"));
    }
}
