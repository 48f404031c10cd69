package io.scanfarm.worker;

import static java.util.Map.entry;

import io.scanfarm.common.Internal;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Job;
import io.scanfarm.report.plist.PlistReader;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/**
 * Names the code that decides what an analyzer is given and how its output is read. A release that changes it never replays an
 * older one's results, and one that does not keeps the cache.
 */
@Internal
public final class OwnCode {
    /**
     * Those packages. They use no others, apart from {@link #BYSTANDERS}; {@code ArchitectureTest} holds them to that.
     */
    public static final Set<String> PACKAGES = Set.of(
            "common.checker",
            "common.command",
            "common.digest",
            "common.files",
            "common.finding",
            "common.job",
            "common.json",
            "common.probe",
            "common.snapshot",
            "common.text",
            "report.count",
            "report.foreign",
            "report.hash",
            "report.label",
            "report.plist",
            "report.sarif",
            "report.source",
            "worker.analyzer",
            "worker.clangsa",
            "worker.cmake",
            "worker.cppcheck",
            "worker.declared",
            "worker.flags",
            "worker.gcc",
            "worker.idiom",
            "worker.meaning",
            "worker.modules",
            "worker.natives",
            "worker.observe",
            "worker.preprocess",
            "worker.probe",
            "worker.program",
            "worker.sandbox",
            "worker.session",
            "worker.tidy",
            "worker.ubsan");

    /** These carry or describe results, and cannot change one. */
    public static final Set<String> BYSTANDERS =
            Set.of("common", "common.api", "common.blob", "common.concurrent", "common.error", "common.process");

    private static final String BASE = "io/scanfarm/";
    private static final String RUNNER = BASE + "worker/JobRunner";
    private static final Digest FINGERPRINT = fingerprintOf(Stream.of(Job.class, PlistReader.class, OwnCode.class)
            .map(OwnCode::placeOf)
            .toList());

    private OwnCode() {}

    static Digest fingerprint() {
        return FINGERPRINT;
    }

    /** Of some jars, or folders of classes. */
    static Digest fingerprintOf(List<Path> places) {
        SortedMap<String, Long> checksums = new TreeMap<>();
        try {
            for (Path place : places) {
                if (Files.isDirectory(place)) {
                    addFolder(place, checksums);
                } else {
                    try (ZipFile jar = new ZipFile(place.toFile())) {
                        jar.stream()
                                .filter(entry -> !entry.isDirectory() && counts(entry.getName()))
                                .forEach(entry ->
                                        checksums.put(entry.getName(), entry.getCrc() ^ entry.getSize() << 32));
                    }
                }
            }
        } catch (IOException e) {
            throw new IllegalStateException("cannot read scanfarm's own code", e);
        }
        return Digest.of(checksums.toString());
    }

    private static void addFolder(Path folder, Map<String, Long> checksums) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = folder.relativize(file).toString();
                if (counts(name)) {
                    CRC32 crc = new CRC32();
                    crc.update(Files.readAllBytes(file));
                    checksums.put(name, crc.getValue() ^ Files.size(file) << 32);
                }
            }
        }
    }

    private static boolean counts(String name) {
        int module = name.indexOf('/', BASE.length());
        int end = name.indexOf('/', module + 1);
        return name.startsWith(RUNNER)
                || (name.startsWith(BASE)
                        && module > 0
                        && end > 0
                        && PACKAGES.contains(name.substring(BASE.length(), end).replace('/', '.')));
    }

    private static Path placeOf(Class<?> member) {
        try {
            return Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot find scanfarm's own code", e);
        }
    }
}
