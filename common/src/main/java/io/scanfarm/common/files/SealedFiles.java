package io.scanfarm.common.files;

import io.scanfarm.common.Internal;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * Files of the cache, which may be cut short or damaged at any time. Each ends with a CRC-32C of its content;
 * one that does not match counts as absent. Nothing here fails a run: without its cache, scanfarm is only slow.
 */
public final class SealedFiles {
    private SealedFiles() {}

    public static Optional<byte[]> read(Path file) {
        // In a cold run every file is absent, and an exception costs more than the question.
        if (!file.toFile().exists()) {
            return Optional.empty();
        }
        try {
            byte[] sealed = Files.readAllBytes(file);
            int length = sealed.length - Integer.BYTES;
            return length > 0 && ByteBuffer.wrap(sealed).getInt(length) == checksum(sealed, length)
                    ? Optional.of(Arrays.copyOf(sealed, length))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Returns whether the file could be written. */
    public static boolean write(Path file, byte[] content) {
        byte[] sealed = seal(content);
        try {
            if (file.toFile().exists() || !create(file, sealed)) {
                AtomicFiles.write(file, sealed);
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * As {@link #write}, for content that may be lost: a reader can find the file absent meanwhile. It spares the renaming, for which ext4
     * writes to the disk at once.
     */
    @Internal
    public static boolean overwrite(Path file, byte[] content) {
        if (!file.toFile().exists()) {
            return write(file, content);
        }
        // A channel would be closed by an interrupt, and truncating to nothing makes ext4 write at once too.
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.write(seal(content));
            open.setLength(open.getFilePointer());
            return true;
        } catch (IOException notOursToChange) {
            return write(file, content);
        }
    }

    private static byte[] seal(byte[] content) {
        return ByteBuffer.allocate(content.length + Integer.BYTES)
                .put(content)
                .putInt(checksum(content, content.length))
                .array();
    }

    /** A new file needs no renaming, since one that is half written counts as absent, as it was. */
    private static boolean create(Path file, byte[] sealed) {
        try {
            Files.write(file, sealed, StandardOpenOption.CREATE_NEW);
            return true;
        } catch (IOException noFolderOrNoLongerNew) {
            return false;
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
