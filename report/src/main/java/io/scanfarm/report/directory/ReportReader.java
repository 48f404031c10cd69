package io.scanfarm.report.directory;

import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.report.hash.ReportHashes;
import io.scanfarm.report.plist.ErrorPlist;
import io.scanfarm.report.plist.PlistReader;
import io.scanfarm.report.plist.ResultFile;
import io.scanfarm.report.source.SourceLines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads report directories that scanfarm or CodeChecker wrote, and single plists. */
public final class ReportReader {
    private final Occurrences occurrences = new Occurrences();
    private final List<FailedJob> failures = new ArrayList<>();
    private final ReportHashes hashes = new ReportHashes(SourceLines.onDisk());

    private ReportReader() {}

    public static Report read(List<Path> inputs) {
        ReportReader reader = new ReportReader();
        for (Path input : inputs) {
            resultFiles(input.toAbsolutePath().normalize()).forEach(reader::add);
        }
        return new Report(
                reader.occurrences.entries(),
                reader.failures.stream().sorted(FailedJob.ORDER).toList(),
                reader.occurrences.targets());
    }

    private static List<Path> resultFiles(Path input) {
        if (!Files.exists(input)) {
            throw new InputException(input + " does not exist. Name the folder that 'scanfarm analyze -o' wrote.");
        }
        Optional<Manifest> manifest = Manifest.read(input);
        if (manifest.isPresent() && !manifest.get().finished()) {
            throw new InputException(
                    input + " is being written, or its run was killed midway. Run 'scanfarm analyze' again.");
        }
        for (String name : manifest.map(Manifest::files).orElseGet(TreeSet::new)) {
            if (isResult(name) && !Files.exists(input.resolve(name))) {
                throw new InputException(
                        input + " has lost " + name + ". Copy the whole folder, or run 'scanfarm analyze' again.");
            }
        }
        try (Stream<Path> files = Files.walk(input.toRealPath())) {
            List<Path> results = files.filter(file -> isResult(file.toString()) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
            if (results.isEmpty() && !Files.exists(input.resolve(Metadata.NAME))) {
                throw new InputException(
                        input + " holds no results. Name the folder that 'scanfarm analyze -o' wrote.");
            }
            return results;
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot read the report: " + Errors.describe(e), e);
        }
    }

    private static boolean isResult(String name) {
        return name.endsWith(".plist") || name.endsWith(".plist.err");
    }

    private void add(Path file) {
        try {
            byte[] xml = Files.readAllBytes(file);
            if (file.toString().endsWith(".err")) {
                ErrorPlist error = ErrorPlist.read(xml);
                String unit = file.getFileName().toString().replaceFirst("_[^_]+_[0-9a-f]{32}\\.plist\\.err$", "");
                failures.add(new FailedJob(
                        error.source().isEmpty() ? unit : error.source(),
                        error.analyzer(),
                        error.cause().isEmpty() ? "exit code " + error.exitCode() : error.cause()));
                return;
            }
            ResultFile result = PlistReader.readResult(
                    xml,
                    "unknown",
                    path -> file.resolveSibling(path).normalize().toString());
            List<Finding> hashed = result.findings().stream()
                    .map(read -> read.hash().isEmpty() ? read.withHash(hashes.pathSensitive(read)) : read)
                    .toList();
            occurrences.add(file, new ResultFile(result.analyzer(), result.source(), result.target(), hashed));
        } catch (IOException e) {
            throw new InputException(file + " is damaged (" + Errors.describe(e) + "). Run the analysis again.", e);
        }
    }
}
