package io.scanfarm.worker.preprocess;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.probe.ProbeOutput;
import io.scanfarm.worker.session.JobSession;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Tells a project's headers from the system's. CMake passes many of a project's own as {@code -isystem}. */
@Internal
public final class OwnHeaders {
    private OwnHeaders() {}

    /** The absolute {@code -isystem} and {@code -idirafter} folders that belong to the project or its SDK, in search order. */
    public static List<String> systemFolders(JobSession session) {
        CompileCommand unit = session.command();
        return Stream.of("-isystem", "-idirafter")
                .flatMap(option ->
                        unit.flags().stream().filter(flag -> flag.name().equals(option) && !flag.isBelowSystemRoot()))
                .map(flag ->
                        Path.of(unit.resolve(flag.valueOrEmpty())).normalize().toString())
                .filter(folder -> !isSystems(folder, session))
                .distinct()
                .toList();
    }

    private static boolean isSystems(String folder, JobSession session) {
        boolean packaged = !session.root().contains(folder)
                && (folder.matches("(.*/)?usr/(local/)?(include|lib\\w*|share)(/.*)?")
                        || folder.startsWith("/nix/store/"));
        // Builds with -nostdinc name the folders of the C and C++ libraries themselves.
        return packaged
                || session.toolchain().includes().contains(folder)
                || ProbeOutput.isBuiltinFolder(folder)
                || folder.contains("/include/c++/")
                || (session.read(folder + "/stdlib.h").isPresent()
                        && session.read(folder + "/math.h").isPresent());
    }
}
