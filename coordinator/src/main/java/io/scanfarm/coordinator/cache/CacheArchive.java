package io.scanfarm.coordinator.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Limits;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.AtomicFiles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A cache as one ZIP file, which a CI job can carry from run to run. It has the entry {@code scanfarm-cache}, with the format's
 * version, and then the cache's files as they are. Those carry their own versions and checksums.
 */
@Internal
public final class CacheArchive {
    private static final String MARK = "scanfarm-cache";
    private static final String VERSION = "1";

    /** The remembered digests of files are left out, since they only hold on one file system. */
    private static final Pattern CARRIED =
            Pattern.compile("(entries|outputs|history|analyzers)(/[0-9a-f]{2})?/[0-9a-f]{32,64}");

    private CacheArchive() {}

    /** Returns the number of files in it. */
    public static int export(CacheFolder cache, Path archive) {
        AtomicInteger count = new AtomicInteger();
        cache.protect(() -> {
            try {
                AtomicFiles.write(archive, out -> count.set(write(cache, out)));
            } catch (IOException e) {
                throw new InputException("cannot write " + archive + ": " + Errors.describe(e), e);
            }
        });
        return count.get();
    }

    private static int write(CacheFolder cache, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.setLevel(Deflater.BEST_SPEED);
        zip.putNextEntry(new ZipEntry(MARK));
        zip.write(VERSION.getBytes(UTF_8));
        int count = 0;
        for (Path file : cache.storedFiles()) {
            String name = cache.path().relativize(file).toString();
            if (CARRIED.matcher(name).matches()) {
                // Its time says when it was last used, which orders eviction.
                zip.putNextEntry(new ZipEntry(name).setLastModifiedTime(Files.getLastModifiedTime(file)));
                Files.copy(file, zip);
                count++;
            }
        }
        zip.finish();
        return count;
    }

    /** Adds an archive's files to a cache, except where that has a file that was used later. Returns how many it added. */
    public static int importInto(CacheFolder cache, Path archive) {
        if (!Files.isRegularFile(archive)) {
            throw new InputException("there is no file " + archive + ". Write one with 'scanfarm cache export'.");
        }
        int count = 0;
        long bytes = 0;
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            checkVersion(zip, archive);
            for (ZipEntry entry : zip.stream()
                    .filter(any -> CARRIED.matcher(any.getName()).matches())
                    .toList()) {
                Path file = cache.path().resolve(entry.getName());
                if (file.toFile().lastModified() < entry.getTime()
                        || !file.toFile().exists()) {
                    AtomicFiles.write(file, contentOf(zip, entry));
                    Files.setLastModifiedTime(file, entry.getLastModifiedTime());
                    bytes += CacheFolder.diskBytes(entry.getSize());
                    count++;
                }
            }
        } catch (ZipException | EOFException e) {
            throw new InputException(
                    archive + " is damaged, or is not a cache that scanfarm has exported (" + Errors.describe(e)
                            + "). Export it again.",
                    e);
        } catch (IOException e) {
            throw new InputException("cannot import " + archive + ": " + Errors.describe(e), e);
        } finally {
            cache.account(Counters.NONE.withBytes(bytes));
        }
        return count;
    }

    private static void checkVersion(ZipFile zip, Path archive) throws IOException {
        ZipEntry mark = zip.getEntry(MARK);
        if (mark == null) {
            throw new ZipException("it has no entry " + MARK);
        }
        if (!new String(contentOf(zip, mark), UTF_8).equals(VERSION)) {
            throw new InputException(
                    archive + " was exported by a newer scanfarm. Upgrade, or start with an empty cache.");
        }
    }

    private static byte[] contentOf(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = in.readNBytes(Limits.FILE_BYTES);
            CRC32 crc = new CRC32();
            crc.update(content);
            if (crc.getValue() != entry.getCrc()) {
                throw new ZipException("the checksum of " + entry.getName() + " is wrong");
            }
            return content;
        }
    }
}
