package io.scanfarm.cli.settings;

import io.scanfarm.cli.console.Environment;
import io.scanfarm.common.files.Folders;
import io.scanfarm.coordinator.cache.CacheFolder;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the cache is, and how large it may grow. */
public final class CacheOption {
    @Option(
            names = "--cache-size",
            paramLabel = "SIZE",
            description = "The cache's size limit (or SCANFARM_CACHE_SIZE). Default: 5G.")
    @Nullable
    String size;

    public CacheFolder folder(Environment environment, ProjectSettings project) {
        Path path = environment
                .variable("SCANFARM_CACHE_DIR")
                .map(environment.directory()::resolve)
                .orElseGet(() -> environment.userFolder("XDG_CACHE_HOME", ".cache"));
        return new CacheFolder(Folders.canonical(path), limit(environment, project));
    }

    public long limit(Environment environment, ProjectSettings project) {
        return Optional.ofNullable(size)
                .or(() -> environment.variable("SCANFARM_CACHE_SIZE"))
                .or(project::cacheSize)
                .map(text -> Sizes.parse(text, "the cache size"))
                .orElse(CacheFolder.DEFAULT_LIMIT);
    }
}
