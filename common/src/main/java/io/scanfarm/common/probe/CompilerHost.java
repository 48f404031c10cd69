package io.scanfarm.common.probe;

import io.scanfarm.common.process.Processes;
import java.io.IOException;
import java.util.List;

/** The place where a compiler is installed. */
public interface CompilerHost {
    /** Runs a program with its messages in English. */
    Processes.Output run(List<String> command, String directory) throws IOException;

    /** An absolute path without links and {@code ..}. */
    String canonical(String path);

    boolean exists(String path);
}
