package io.scanfarm.worker.docker;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.process.ExitStatus;
import io.scanfarm.common.text.Words;
import io.scanfarm.worker.sandbox.Scratch;
import io.scanfarm.worker.sandbox.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** The disk that a worker lays sources out on, and that its jobs write to. */
@Internal
public record WorkDisk(Path folder, long minFreeBytes) {
    /** With less than this left after a command, some of its output may be missing. */
    private static final long FULL_BELOW = 256 << 10;

    /** With less than this, one ordinary command can fill the disk. */
    private static final long TIGHT_BELOW = 128 << 20;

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
    void requireNoLackOfRoom(Workspace.Exit exit, Scratch scratch) {
        if (wasFull(freeBytes(), exit, () -> scratch.readText(Workspace.STDERR) + scratch.readText(Workspace.STDOUT))) {
            throw new FarmException("the worker's disk filled up during the job");
        }
    }

    /** A compiler removes the file that it could not finish, and so leaves room. It may have had none for its message. */
    static boolean wasFull(long freeBytes, Workspace.Exit exit, Supplier<String> output) {
        if (freeBytes < FULL_BELOW) {
            return true;
        }
        if (exit.code() == 0 || ExitStatus.isSignal(exit.code()) || freeBytes > ContainerSpec.LARGEST_FILE) {
            return false;
        }
        String said = output.get();
        return said.contains("No space left on device") || (said.isEmpty() && freeBytes < TIGHT_BELOW);
    }

    private long freeBytes() {
        return folder.toFile().getUsableSpace();
    }
}
