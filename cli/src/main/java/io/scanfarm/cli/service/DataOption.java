package io.scanfarm.cli.service;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.coordinator.DataFolder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --data}, for the commands that work on a coordinator's folder. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The coordinator's database, blobs and cache. Default: ~/.local/share/scanfarm.")
    @Nullable
    Path data;

    DataFolder folder(Environment environment) {
        return new DataFolder(data != null ? data : environment.userFolder("XDG_DATA_HOME", ".local/share"));
    }
}
