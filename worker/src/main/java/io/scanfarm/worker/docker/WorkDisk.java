package io.scanfarm.worker.docker;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The disk that a worker lays sources out on, and that its jobs write to. */
@Internal
public record WorkDisk(Path folder, long minFreeBytes) {
    /** With less than this left after a command, some of its output may be missing. */
    private static final long FULL_BELOW = 256 << 10;

    public boolean isShort() {
        return freeBytes() < Math.max(FULL_BELOW, minFreeBytes);
    }

    /** Why no job should start. Writing finds what the free space does not tell: a read-only disk, or no more inodes. */
    Optional<String> problem() {
        if (isShort() && Files.exists(folder)) {
            return Optional.of("its work disk is full: " + Words.bytes(freeBytes()) + " is free, and --min-free is "
                    + Words.bytes(minFreeBytes));
        }
        try {
            Files.delete(Files.write(Files.createTempFile(folder, "probe", ""), new byte[1]));
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(
                    "it cannot write to its work disk (" + Errors.describe(e).replaceAll("probe\\d+", "") + ")");
        }
    }

    /** An analyzer that cannot write may fail as if its input were wrong, or seem to have found nothing. */
    void requireNotFull() {
        if (freeBytes() < FULL_BELOW) {
            throw new FarmException("the worker's disk filled up during the job");
        }
    }

    private long freeBytes() {
        return folder.toFile().getUsableSpace();
    }
}
