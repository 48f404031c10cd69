package io.scanfarm.report.source;

import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;

/** Changes files that belong to the user. */
public final class SourceFiles {
    private SourceFiles() {}

    /** Writes a file at once, through any link to it, and keeps its permissions. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path real = Folders.canonical(file);
        Set<PosixFilePermission> permissions = Files.exists(real) ? Files.getPosixFilePermissions(real) : null;
        AtomicFiles.write(real, content);
        if (permissions != null) {
            Files.setPosixFilePermissions(real, permissions);
        }
    }
}
