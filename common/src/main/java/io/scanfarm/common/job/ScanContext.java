package io.scanfarm.common.job;

import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.snapshot.Snapshot;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What all jobs of a scan share. It travels once, as a blob.
 *
 * @param snapshot absent where jobs read the files in place
 * @param analyzers the ones to run, by name
 * @param keepCommands whether every result carries its analyzer's command lines
 */
public record ScanContext(
        SourceRoot root,
        @Nullable Snapshot snapshot,
        List<Toolchain> toolchains,
        SortedMap<String, AnalyzerSettings> analyzers,
        int timeoutSeconds,
        String salt,
        boolean keepCommands) {

    public Toolchain toolchainOf(Unit unit) {
        return toolchains.get(unit.toolchain());
    }

    public AnalyzerSettings settingsOf(String analyzer) {
        return analyzers.getOrDefault(analyzer, AnalyzerSettings.defaults());
    }

    public ScanContext withSnapshot(Snapshot inputs) {
        return new ScanContext(root, inputs, toolchains, analyzers, timeoutSeconds, salt, keepCommands);
    }
}
