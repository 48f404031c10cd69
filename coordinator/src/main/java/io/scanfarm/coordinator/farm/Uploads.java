package io.scanfarm.coordinator.farm;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Limits;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.LongConsumer;

/** Bodies that come in pieces. Each caller has its own, and they outlast a restart. */
@Internal
public final class Uploads {
    private static final Duration KEPT = Duration.ofHours(1);
    private static final int MOST_OF_A_CALLER = 1000;
    private final Path folder;
    private final Clock clock;

    public Uploads(Path folder, Clock clock) {
        this.folder = folder;
        this.clock = clock;
    }

    /** Where a caller's body with this digest is, as far as it has come. */
    public Path fileOf(String caller, Digest body) {
        return folder.resolve(Digest.of(caller).hex()).resolve(body.hex());
    }

    /**
     * Adds what is new of a piece, unless that would leave a gap. Returns how much of the body is there.
     *
     * @param requireRoom is given the bytes that all the caller's bodies would then have
     */
    public synchronized long add(String caller, Digest body, long offset, byte[] piece, LongConsumer requireRoom) {
        Path file = fileOf(caller, body);
        long known = file.toFile().length();
        if (offset > known || offset + piece.length <= known) {
            return known;
        }
        try {
            List<Path> own = Folders.list(Files.createDirectories(requireNonNull(file.getParent())));
            long bytes =
                    own.stream().mapToLong(other -> other.toFile().length()).sum() + offset + piece.length - known;
            if (bytes > Limits.ARCHIVE_BYTES || own.size() > MOST_OF_A_CALLER) {
                throw new NoRoom("a token's unfinished uploads may be at most " + MOST_OF_A_CALLER + ", with "
                        + Words.bytes(Limits.ARCHIVE_BYTES) + " in all. Each is dropped an hour after its last piece.");
            }
            requireRoom.accept(bytes);
            Files.write(
                    file,
                    Arrays.copyOfRange(piece, (int) (known - offset), piece.length),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            return offset + piece.length;
        } catch (IOException e) {
            throw new FarmException("cannot store a piece of an upload", e);
        }
    }

    /** Moves a whole body out of here. One that does not match its digest is dropped. */
    public static void take(Path file, Path target) {
        try {
            Files.move(file, target);
            if (!Digest.ofFile(target).hex().equals(file.getFileName().toString())) {
                Files.delete(target);
                throw new FarmException(
                        "an upload was incomplete, or damaged on its way. Send it again from its start");
            }
        } catch (IOException e) {
            throw new FarmException("the coordinator lacks this upload. Send it again from its start", e);
        }
    }

    /** As {@link #take}, into memory. */
    public static byte[] read(Path file) {
        Path taken = file.resolveSibling(UUID.randomUUID().toString());
        take(file, taken);
        try (InputStream in = Files.newInputStream(taken, StandardOpenOption.DELETE_ON_CLOSE)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new FarmException("cannot read an upload", e);
        }
    }

    public synchronized void removeAbandoned() {
        try {
            for (Path own : Folders.list(folder)) {
                for (Path file : Folders.list(own)) {
                    if (file.toFile().lastModified() < clock.millis() - KEPT.toMillis()) {
                        Files.deleteIfExists(file);
                    }
                }
                if (Folders.list(own).isEmpty()) {
                    Files.delete(own);
                }
            }
        } catch (IOException e) {
            throw new FarmException("cannot remove old uploads", e);
        }
    }
}
