package io.scanfarm.worker;

import io.scanfarm.common.digest.Checksums;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Job;
import io.scanfarm.report.plist.PlistReader;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the code that turns a job into a result, so that a changed scanfarm never replays an older one's. */
final class OwnCode {
    private static final Digest FINGERPRINT = Digest.of(Stream.of(Job.class, PlistReader.class, OwnCode.class)
            .map(OwnCode::checksums)
            .collect(Collectors.joining()));

    private OwnCode() {}

    static Digest fingerprint() {
        return FINGERPRINT;
    }

    /** Of the jar, or the folder of classes, that a class comes from. */
    private static String checksums(Class<?> member) {
        try (Stream<Path> files = Files.walk(Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
            StringBuilder sums = new StringBuilder();
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                sums.append(Checksums.ofFile(file));
            }
            return sums.toString();
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot read scanfarm's own code", e);
        }
    }
}
