package io.scanfarm.report.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** A format that findings can be written in. Equal input gives equal bytes. */
public interface Export {
    /** Leaves {@code out} open. */
    void write(Selection selection, OutputStream out) throws IOException;

    /** The file that an {@code -o} means. */
    default Path file(Path output) {
        return output;
    }
}
