package io.scanfarm.common.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * What the file system says of a file without reading it. Tools can set the modification time, but not the
 * change time: equal stamps mean equal content, unless the file changed twice within one clock tick.
 */
public record FileStamp(int mode, long size, long inode, long changedNanos, long modifiedNanos) {
    private static final int TYPE_MASK = 0170000;
    private static final long NANOS_PER_SECOND = 1_000_000_000L;

    /** Nothing if there is no such file. */
    public static Optional<FileStamp> of(Path file, LinkOption... options) {
        try {
            var values = Files.readAttributes(file, "unix:mode,size,ino,ctime,lastModifiedTime", options);
            return Optional.of(new FileStamp(
                    (Integer) requireNonNull(values.get("mode")),
                    (Long) requireNonNull(values.get("size")),
                    (Long) requireNonNull(values.get("ino")),
                    ((FileTime) requireNonNull(values.get("ctime"))).to(TimeUnit.NANOSECONDS),
                    ((FileTime) requireNonNull(values.get("lastModifiedTime"))).to(TimeUnit.NANOSECONDS)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    public boolean isFile() {
        return (mode & TYPE_MASK) == 0100000;
    }

    public boolean isFolder() {
        return (mode & TYPE_MASK) == 0040000;
    }

    public boolean isLink() {
        return (mode & TYPE_MASK) == 0120000;
    }

    /** Whether the last change certainly came before a moment, given how coarsely file systems keep time. */
    public boolean settledBefore(long epochMillis) {
        long tickMillis = changedNanos % NANOS_PER_SECOND == 0 ? 2000 : 20;
        return changedNanos / 1_000_000 + tickMillis < epochMillis;
    }
}
