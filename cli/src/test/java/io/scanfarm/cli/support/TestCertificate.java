package io.scanfarm.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A self-signed certificate for 127.0.0.1, and its key. */
public record TestCertificate(Path certificate, Path key) {
    public static TestCertificate in(Path folder) throws IOException {
        List<String> command = List.of(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-days",
                "2",
                "-subj",
                "/CN=scanfarm-test",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                "key.pem",
                "-out",
                "certificate.pem");
        assertThat(Processes.capture(command, folder, System.getenv(), Duration.ofMinutes(1))
                        .exitCode())
                .isZero();
        return new TestCertificate(folder.resolve("certificate.pem"), folder.resolve("key.pem"));
    }
}
