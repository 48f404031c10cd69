package io.scanfarm.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.json.Json;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.report.export.Export;
import io.scanfarm.report.export.JsonOutput;
import io.scanfarm.report.export.Selection;
import io.scanfarm.report.source.SourceLines;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;

/**
 * One HTML file with the data, the sources and the viewer in it. The list of findings is read when the page opens;
 * bug paths and sources are gzipped, and unpacked when they are looked at. The viewer only ever sets text, and the
 * page's policy allows no script but the viewer and no request at all.
 */
public final class HtmlExport implements Export {
    private static final List<String> SCRIPTS = List.of(
            "dom.js",
            "data.js",
            "route.js",
            "overview.js",
            "list.js",
            "highlight.js",
            "source.js",
            "detail.js",
            "run.js",
            "app.js");
    private static final List<String> STYLES = List.of("page.css", "findings.css");
    private static final int LARGEST_SOURCE = 8 << 20;

    /** As with CodeChecker, {@code -o} names a folder, unless it ends in {@code .html}. */
    @Override
    public Path file(Path output) {
        return output.toString().matches("(?is).*\\.html?") && !Files.isDirectory(output)
                ? output
                : output.resolve("index.html");
    }

    @Override
    public void write(Selection selection, OutputStream out) throws IOException {
        String script = "\"use strict\";\n" + resources(SCRIPTS);
        String scriptHash = Base64.getEncoder()
                .encodeToString(HexFormat.of().parseHex(Digest.of(script).hex()));
        String[] page = resources(List.of("page.html"))
                .replace("{{script-hash}}", scriptHash)
                .replace("{{styles}}", resources(STYLES))
                .split("\\{\\{data}}", 2);
        PageData data = new PageData(selection);

        out.write((page[0] + "<script type=\"application/json\" id=\"index\">").getBytes(UTF_8));
        JsonOutput.write(new WithoutTags(out), data::writeIndex);
        out.write("</script>\n".getBytes(UTF_8));
        for (int chunk = 0; chunk < data.chunks(); chunk++) {
            packed("paths-" + chunk, Json.write(data.paths(chunk)), out);
        }
        List<String> files = data.files();
        for (int file = 0; file < files.size(); file++) {
            Optional<byte[]> content = new File(files.get(file)).length() > LARGEST_SOURCE
                    ? Optional.empty()
                    : SourceLines.readFile(files.get(file));
            if (content.isPresent()) {
                packed("source-" + file, content.get(), out);
            }
        }
        out.write(("<script>" + script + "</script>" + page[1]).getBytes(UTF_8));
    }

    private static void packed(String id, byte[] content, OutputStream out) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(packed)) {
            zip.write(content);
        }
        out.write(("<script type=\"application/gzip\" id=\"" + id + "\">"
                        + Base64.getEncoder().encodeToString(packed.toByteArray()) + "</script>\n")
                .getBytes(UTF_8));
    }

    private static String resources(List<String> names) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String name : names) {
            try (InputStream in = requireNonNull(HtmlExport.class.getResourceAsStream(name), name)) {
                // A browser hashes the script with plain line ends, whatever the checkout had.
                text.append(TextFiles.decode(in.readAllBytes()));
            }
        }
        return text.toString();
    }

    /** Escapes {@code <} in JSON, where it only occurs in strings, so that no text can end the element around it. */
    private static final class WithoutTags extends FilterOutputStream {
        private static final byte[] ESCAPE = ("\\" + "u003c").getBytes(UTF_8);

        WithoutTags(OutputStream out) {
            super(out);
        }

        @Override
        public void write(int oneByte) throws IOException {
            write(new byte[] {(byte) oneByte}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            int start = offset;
            for (int i = offset; i < offset + length; i++) {
                if (bytes[i] == '<') {
                    out.write(bytes, start, i - start);
                    out.write(ESCAPE);
                    start = i + 1;
                }
            }
            out.write(bytes, start, offset + length - start);
        }
    }
}
