package io.scanfarm.coordinator.cache;

import io.scanfarm.common.files.SealedFiles;
import io.scanfarm.common.json.Json;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's jobs went when they last ran, whatever has been edited since. It orders and admits jobs, and
 * explains misses; no result depends on it.
 *
 * @param runs the newest first
 */
public record History(int version, List<Run> runs) {
    private static final int VERSION = 1;
    private static final int MOST_RUNS = 48;

    /**
     * One job's last run.
     *
     * @param root the checkout that it ran in
     * @param miss why it ran
     * @param meaning what its unit meant, if it has worked that out
     */
    public record Run(
            JobKey key,
            String root,
            long epochMillis,
            long runMs,
            long peakMemoryBytes,
            String miss,
            @Nullable String meaning) {
        public Run(JobKey key, String root, long epochMillis, long runMs, long peakMemoryBytes, String miss) {
            this(key, root, epochMillis, runMs, peakMemoryBytes, miss, null);
        }
    }

    static History read(Path file) {
        return SealedFiles.read(file)
                .map(json -> Json.read(json, History.class))
                .filter(history -> history.version == VERSION)
                .orElse(new History(VERSION, List.of()));
    }

    /** The run with the same command, or else the latest by the same analyzer. */
    Optional<Run> nearest(JobKey key) {
        return runs.stream()
                .filter(run -> run.key().analyzer().equals(key.analyzer()))
                .min(Comparator.comparing((Run run) -> !run.key().command().equals(key.command()))
                        .thenComparing(run -> !run.key().target().equals(key.target())));
    }

    History with(Run newest) {
        JobKey key = newest.key();
        Stream<Run> others = runs.stream()
                .filter(run -> !(run.key().analyzer().equals(key.analyzer())
                        && run.key().command().equals(key.command())
                        && run.key().target().equals(key.target())));
        return new History(
                VERSION,
                Stream.concat(Stream.of(newest), others).limit(MOST_RUNS).toList());
    }
}
