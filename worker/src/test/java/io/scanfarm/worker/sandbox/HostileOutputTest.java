package io.scanfarm.worker.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.InputException;
import io.scanfarm.report.plist.PlistReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a job leaves behind cannot make the worker read anything else. */
class HostileOutputTest {
    @TempDir
    Path home;

    @Test
    void aLinkInTheScratchFolderIsNeitherReadNorWrittenThrough() throws IOException {
        Path secret = Files.writeString(home.resolve("secret"), "host-secret");
        Scratch scratch = new Scratch(Files.createDirectory(home.resolve("scratch")), "/scratch");
        Files.createSymbolicLink(scratch.outside().resolve("result.plist"), secret);

        assertThat(scratch.read("result.plist")).isEmpty();
        scratch.write("result.plist", new byte[1]);

        assertThat(secret).hasContent("host-secret");
    }

    @Test
    void outputBeyondTheLimitIsRefusedUnread() throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(home.resolve("stdout").toFile(), "rw")) {
            sparse.setLength(Scratch.LARGEST_OUTPUT + 1L);
        }

        assertThatThrownBy(() -> new Scratch(home, "/scratch").read("stdout"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("256.0 MB");
    }

    @Test
    void aPlistsExternalEntityIsNotResolved() throws IOException {
        Path secret = Files.writeString(home.resolve("secret"), "host-secret");
        byte[] plist = """
                <?xml version="1.0"?><!DOCTYPE plist [<!ENTITY x SYSTEM "%s">]>
                <plist><dict><key>files</key><array><string>a.c</string></array>
                <key>diagnostics</key><array><dict><key>description</key><string>read &x;</string></dict></array></dict></plist>
                """.formatted(secret.toUri()).getBytes(UTF_8);

        String outcome;
        try {
            outcome = PlistReader.read(plist, "clangsa", file -> file).toString();
        } catch (IOException refused) {
            outcome = refused.toString();
        }

        assertThat(outcome).doesNotContain("host-secret");
    }
}
