package io.scanfarm.worker.natives;

import io.scanfarm.common.Internal;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.worker.sandbox.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The native libraries in the worker's jar. Their sources are in {@code src/main/native}. */
@Internal
public final class Natives {
    private static final String PROCESSOR = System.getProperty("os.arch").replace("amd64", "x86_64");
    private static final Memo<String, Optional<byte[]>> CONTENTS = new Memo<>(16);

    private Natives() {}

    /** Nothing if the build lacked what the library needs, or was for another processor. */
    public static Optional<byte[]> find(String name) {
        return CONTENTS.get(name, () -> {
            try (InputStream in = Natives.class.getResourceAsStream(PROCESSOR + "/" + name)) {
                return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Puts a library that {@link #find} has into a job's folder, and returns its path for commands. */
    public static String provide(String name, Scratch scratch) {
        return scratch.has(name)
                ? scratch.path(name)
                : scratch.write(name, find(name).orElseThrow());
    }
}
