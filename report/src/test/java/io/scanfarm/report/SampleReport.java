package io.scanfarm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.json.Json;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.directory.ReportReader;
import io.scanfarm.report.export.Export;
import io.scanfarm.report.export.PathPrefixes;
import io.scanfarm.report.export.Selection;
import io.scanfarm.report.plist.PlistWriter;
import io.scanfarm.report.plist.ResultFile;
import io.scanfarm.report.review.Reviewer;
import io.scanfarm.report.source.SourceLines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A checkout and a report directory in CodeChecker's layout, with findings that the test makes up. */
public final class SampleReport {
    public final Path root;
    public final Path directory;

    private final Map<String, String> sources = new TreeMap<>();
    private final List<String> failed = new ArrayList<>();
    private final Map<String, Boolean> checkers = new TreeMap<>();
    private List<String> command = List.of("CodeChecker", "analyze");

    public SampleReport(Path home) {
        root = Folders.canonical(home.resolve("checkout"));
        directory = Folders.canonical(home.resolve("report"));
    }

    /** Its hash follows from its message. */
    public Finding finding(String file, int line, String message) {
        return finding(file, line, message, "core.DivideZero", Severity.HIGH);
    }

    public Finding finding(String file, int line, String message, String checker, Severity severity) {
        Location place = new Location(root + "/" + file, line, 3);
        return new Finding(
                "clangsa",
                checker,
                severity,
                "Logic error",
                message,
                place,
                Digest.md5(message),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                false);
    }

    public SampleReport unit(String name, Finding... findings) {
        return unit(name, "", List.of(findings));
    }

    public SampleReport unit(String name, String target, List<Finding> findings) {
        Path source = root.resolve(name);
        if (!Files.exists(source)) {
            write(source, "\n".getBytes(UTF_8));
        }
        Path plist = directory.resolve(source.getFileName() + "_clangsa_" + Digest.md5(name + target) + ".plist");
        write(plist, PlistWriter.write(new ResultFile("clangsa", "", target, findings)));
        sources.put(plist.toString(), source.toString());
        return this;
    }

    public SampleReport source(String name, String text) {
        write(root.resolve(name), text.getBytes(UTF_8));
        return this;
    }

    public SampleReport failed(String name) {
        failed.add(root.resolve(name).toString());
        return source(name, "#error\n");
    }

    public SampleReport disabled(String checker) {
        checkers.put(checker, false);
        return this;
    }

    public SampleReport flags(String... flags) {
        command = Stream.concat(command.stream(), Stream.of(flags)).toList();
        return this;
    }

    public Report read() {
        Map<String, ?> analyzer = Map.of("checkers", checkers, "analyzer_statistics", Map.of("failed_sources", failed));
        Map<String, ?> tool = Map.of(
                "command",
                command,
                "working_directory",
                root.toString(),
                "result_source_files",
                sources,
                "analyzers",
                Map.of("clangsa", analyzer),
                "timestamps",
                Map.of("begin", 1_700_000_000, "end", 1_700_000_090));
        write(directory.resolve("metadata.json"), Json.write(Map.of("version", 2, "tools", List.of(tool))));
        return ReportReader.read(List.of(directory));
    }

    /** All findings, reviewed by the sources' comments. */
    public Selection select(Consumer<String> warn) {
        Report report = read();
        return new Selection(
                report,
                new Reviewer(List.of(), SourceLines::readFile, warn).review(report),
                "finding",
                new PathPrefixes(List.of()),
                warn);
    }

    public String export(Export format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.write(select(warning -> {}), out);
        return out.toString(UTF_8);
    }

    private static void write(Path file, byte[] content) {
        try {
            AtomicFiles.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
