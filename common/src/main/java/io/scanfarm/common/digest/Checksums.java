package io.scanfarm.common.digest;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Fingerprints of programs and libraries. An analyzer loads 200 MB of them: two CRCs read that in a
 * few hundredths of a second, where SHA-256 in a JVM that has just started needs two seconds. They tell
 * versions apart; they are not a defence against an attacker, who could as well replace the analyzer.
 */
public final class Checksums {
    private Checksums() {}

    public static Digest ofFile(Path file) throws IOException {
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                first.update(buffer, 0, count);
                second.update(buffer, 0, count);
                size += count;
            }
        }
        return Digest.of(size + " " + first.getValue() + " " + second.getValue());
    }
}
