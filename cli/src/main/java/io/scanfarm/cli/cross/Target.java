package io.scanfarm.cli.cross;

import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.report.directory.ReportUnit;

/**
 * One of a CMake project's targets.
 *
 * @param name as the user gave it, and as reports show it
 * @param command CMake's call: the project's folder, its list file and its definitions
 */
public record Target(String name, Platform image, CompileCommand command) {
    /** The target as a report's unit. */
    public ReportUnit unit() {
        return new ReportUnit(command, Digest.md5(command.file() + "_" + name), name);
    }
}
