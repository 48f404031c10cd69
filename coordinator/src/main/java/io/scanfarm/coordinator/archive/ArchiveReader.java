package io.scanfarm.coordinator.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Words;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** Goes through a tar or zip file that it does not trust. It creates no file, and believes no size that an entry claims. */
final class ArchiveReader {
    private static final int SIGNATURE_BYTES = 512;
    private static final int LONGEST_HEADER = 1 << 20;
    private static final int LONGEST_LINK = 4096;
    private static final String FORMATS = "Send a .tar.gz, .tar.bz2, .tar or .zip, with curl's --data-binary.";

    private final Visitor visitor;
    private final long mostBytes;
    private long bytes;
    private int entries;

    /** Hears of each entry, by the name that the archive gives it. Devices and pipes are passed over. */
    interface Visitor {
        void folder(String name);

        void file(String name, InputStream content) throws IOException;

        void link(String name, String target);

        /** Another name of an earlier file. */
        void hardLink(String name, String earlier);
    }

    ArchiveReader(Visitor visitor, long mostBytes) {
        this.visitor = visitor;
        this.mostBytes = mostBytes;
    }

    void read(Path archive) {
        try (InputStream file = new BufferedInputStream(Files.newInputStream(archive))) {
            String start = new String(peek(file), ISO_8859_1);
            if (start.startsWith("PK")) {
                readZip(archive);
            } else if (start.startsWith("\037\213")) {
                readTar(new GZIPInputStream(file));
            } else {
                readTar(start.startsWith("BZh") ? new BZip2CompressorInputStream(file, true) : file);
            }
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException("the archive is damaged or cut short (" + Errors.describe(e) + "). " + FORMATS, e);
        }
    }

    private void readTar(InputStream unpacked) throws IOException {
        InputStream buffered = new BufferedInputStream(unpacked);
        if (!TarArchiveInputStream.matches(peek(buffered), SIGNATURE_BYTES)) {
            throw new InputException("the request's body is not an archive that scanfarm knows. " + FORMATS);
        }
        Counted counted = new Counted(buffered);
        TarArchiveInputStream tar = new TarArchiveInputStream(counted, UTF_8.name());
        while (true) {
            // A long name is read into memory whole, and a few compressed bytes can make one of gigabytes.
            counted.allowance = LONGEST_HEADER;
            TarArchiveEntry entry = tar.getNextEntry();
            counted.allowance = Long.MAX_VALUE;
            if (entry == null) {
                // Only the end of a compressed stream has its checksum.
                counted.transferTo(OutputStream.nullOutputStream());
                return;
            }
            countEntry();
            // A sparse file's holes take no bytes of the archive.
            InputStream content = entry.isSparse() ? new Counted(tar) : tar;
            if (entry.isDirectory()) {
                visitor.folder(entry.getName());
            } else if (entry.isSymbolicLink()) {
                visitor.link(entry.getName(), entry.getLinkName());
            } else if (entry.isLink()) {
                visitor.hardLink(entry.getName(), entry.getLinkName());
            } else if (!entry.isBlockDevice() && !entry.isCharacterDevice() && !entry.isFIFO()) {
                visitor.file(entry.getName(), content);
            }
            content.transferTo(OutputStream.nullOutputStream());
        }
    }

    private void readZip(Path archive) throws IOException {
        requireFewEntries(archive);
        try (ZipFile zip = ZipFile.builder()
                .setPath(archive)
                .setIgnoreLocalFileHeader(true)
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                countEntry();
                try (CheckedInputStream content =
                        new CheckedInputStream(new Counted(zip.getInputStream(entry)), new CRC32())) {
                    if (entry.isDirectory()) {
                        visitor.folder(entry.getName());
                    } else if (entry.isUnixSymlink()) {
                        visitor.link(entry.getName(), new String(content.readNBytes(LONGEST_LINK), UTF_8));
                    } else {
                        visitor.file(entry.getName(), content);
                    }
                    content.transferTo(OutputStream.nullOutputStream());
                    if (content.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException(entry.getName() + " does not match its checksum");
                    }
                }
            }
        }
    }

    /** A zip file's list is read into memory whole, so its length is measured first, by its records' signatures. */
    private static void requireFewEntries(Path archive) throws IOException {
        long most = Math.min(Limits.ARCHIVE_ENTRIES, Runtime.getRuntime().maxMemory() / 4096);
        long records = 0;
        int lastFour = 0;
        byte[] block = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(archive)) {
            for (int length = in.read(block); length > 0; length = in.read(block)) {
                for (int i = 0; i < length; i++) {
                    lastFour = (lastFour << 8) | (block[i] & 0xff);
                    records += lastFour == 0x504b0102 ? 1 : 0;
                }
            }
        }
        if (records > most) {
            throw new InputException(
                    "a zip file may have at most " + Words.count(most, "file") + " here. Send a .tar.gz.");
        }
    }

    private void countEntry() {
        if (++entries > Limits.ARCHIVE_ENTRIES) {
            throw new InputException("an archive may have at most " + Words.count(Limits.ARCHIVE_ENTRIES, "file")
                    + ". Leave out what no unit includes.");
        }
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(SIGNATURE_BYTES);
        byte[] start = Arrays.copyOf(in.readNBytes(SIGNATURE_BYTES), SIGNATURE_BYTES);
        in.reset();
        return start;
    }

    /** Counts what is unpacked, also of entries that nobody wants. */
    private final class Counted extends InputStream {
        private final InputStream in;
        private long allowance = Long.MAX_VALUE;

        Counted(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            bytes += Math.max(0, count);
            allowance -= Math.max(0, count);
            if (allowance < 0) {
                throw new IOException("an entry's header is larger than " + Words.bytes(LONGEST_HEADER));
            }
            if (bytes > mostBytes) {
                throw new InputException("the archive unpacks to more than " + Words.bytes(mostBytes)
                        + ". Leave out what no unit includes, such as object files.");
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
