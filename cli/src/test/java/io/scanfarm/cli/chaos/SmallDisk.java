package io.scanfarm.cli.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.cli.support.Repository;
import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** A real file system that can be filled. Mounting it takes root, or sudo. */
record SmallDisk(Path folder) implements AutoCloseable {
    static SmallDisk at(Path folder, String size) throws IOException {
        asRoot(
                "mount",
                "-t",
                "tmpfs",
                "-o",
                "mode=1777,size=" + size,
                "tmpfs",
                Files.createDirectories(folder).toString());
        return new SmallDisk(folder);
    }

    void resize(String size) throws IOException {
        asRoot("mount", "-o", "remount,size=" + size, folder.toString());
    }

    /** To the last byte. */
    void fill() {
        assertThatThrownBy(() -> {
                    try (OutputStream out = Files.newOutputStream(folder.resolve("filler"))) {
                        while (true) {
                            out.write(new byte[1 << 16]);
                        }
                    }
                })
                .hasMessageContaining("No space left");
    }

    void makeRoom() throws IOException {
        Files.delete(folder.resolve("filler"));
    }

    @Override
    public void close() throws IOException {
        asRoot("umount", "--lazy", folder.toString());
    }

    private static void asRoot(String... command) throws IOException {
        Stream<String> sudo =
                System.getProperty("user.name").equals("root") ? Stream.of() : Stream.of("sudo", "--non-interactive");
        Processes.Output output = Processes.capture(
                Stream.concat(sudo, Stream.of(command)).toList(),
                Repository.ROOT,
                System.getenv(),
                Duration.ofMinutes(1));
        assertThat(output.exitCode())
                .as("this case mounts a small disk, which takes root or sudo: " + output.stderr())
                .isZero();
    }
}
