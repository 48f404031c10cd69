package io.scanfarm.common.job;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.snapshot.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What all jobs of a scan share. It travels once, as a blob.
 *
 * @param snapshot absent where jobs read the files in place
 * @param analyzers the ones to run, by name
 * @param keepCommands whether every result carries its analyzer's command lines
 * @param specs the jobs of units that no toolchain compiles. Such a unit's index counts on from the toolchains'
 * @param ctu set if Clang analyses across units
 */
public record ScanContext(
        SourceRoot root,
        @Nullable Snapshot snapshot,
        List<Toolchain> toolchains,
        SortedMap<String, AnalyzerSettings> analyzers,
        int timeoutSeconds,
        String salt,
        boolean keepCommands,
        List<JobSpec> specs,
        @Nullable AstMode ctu) {
    /** A context in which Clang analyses each unit by itself. */
    public ScanContext(
            SourceRoot root,
            @Nullable Snapshot snapshot,
            List<Toolchain> toolchains,
            SortedMap<String, AnalyzerSettings> analyzers,
            int timeoutSeconds,
            String salt,
            boolean keepCommands,
            List<JobSpec> specs) {
        this(root, snapshot, toolchains, analyzers, timeoutSeconds, salt, keepCommands, specs, null);
    }

    /** A context that only has analyzers, or one in the form that lacks {@code specs}. */
    public ScanContext(
            SourceRoot root,
            @Nullable Snapshot snapshot,
            List<Toolchain> toolchains,
            SortedMap<String, AnalyzerSettings> analyzers,
            int timeoutSeconds,
            String salt,
            boolean keepCommands) {
        this(root, snapshot, FirstFormat.read(toolchains, analyzers), timeoutSeconds, salt, keepCommands);
    }

    private ScanContext(
            SourceRoot root,
            @Nullable Snapshot snapshot,
            FirstFormat read,
            int timeoutSeconds,
            String salt,
            boolean keepCommands) {
        this(root, snapshot, read.toolchains(), read.analyzers(), timeoutSeconds, salt, keepCommands, read.specs());
    }

    @JsonCreator
    static ScanContext fromJson(
            @JsonProperty("root") SourceRoot root,
            @JsonProperty("snapshot") @Nullable Snapshot snapshot,
            @JsonProperty("toolchains") List<Toolchain> toolchains,
            @JsonProperty("analyzers") SortedMap<String, AnalyzerSettings> analyzers,
            @JsonProperty("timeout_seconds") int timeoutSeconds,
            @JsonProperty("salt") String salt,
            @JsonProperty("keep_commands") boolean keepCommands,
            @JsonProperty("specs") @Nullable List<JobSpec> specs,
            @JsonProperty("ctu") @Nullable AstMode ctu) {
        return specs == null
                ? new ScanContext(root, snapshot, toolchains, analyzers, timeoutSeconds, salt, keepCommands)
                : new ScanContext(
                        root, snapshot, toolchains, analyzers, timeoutSeconds, salt, keepCommands, specs, ctu);
    }

    /** What the job of that name does with a unit that is not a module's interface. */
    public JobSpec specOf(Unit unit, String name) {
        return ownSpecOf(unit).orElseGet(() -> new JobSpec.Analyze(name));
    }

    /** The one job of a unit that no toolchain compiles. */
    public Optional<JobSpec> ownSpecOf(Unit unit) {
        int index = unit.toolchain() - toolchains.size();
        return index < 0 ? Optional.empty() : Optional.of(specs.get(index));
    }

    /** What a unit is built for; empty for a declared tool's. */
    public String targetOf(Unit unit) {
        return ownSpecOf(unit)
                .map(ScanContext::targetOf)
                .orElseGet(() -> toolchainOf(unit).target());
    }

    private static String targetOf(JobSpec spec) {
        if (spec instanceof JobSpec.CheckProgram job) {
            return job.target();
        }
        return spec instanceof JobSpec.InImage job ? job.image().target() : "";
    }

    /** Only for a unit that is compiled. */
    public Toolchain toolchainOf(Unit unit) {
        return toolchains.get(unit.toolchain());
    }

    public AnalyzerSettings settingsOf(String analyzer) {
        return analyzers.getOrDefault(analyzer, AnalyzerSettings.defaults());
    }

    public ScanContext withSnapshot(Snapshot inputs) {
        return new ScanContext(root, inputs, toolchains, analyzers, timeoutSeconds, salt, keepCommands, specs, ctu);
    }

    /** The same scan in another checkout, with no snapshot yet. */
    public ScanContext movedTo(SourceRoot place, UnaryOperator<String> move) {
        return new ScanContext(
                place,
                null,
                toolchains.stream().map(toolchain -> toolchain.withPaths(move)).toList(),
                analyzers,
                timeoutSeconds,
                salt,
                keepCommands,
                specs,
                ctu);
    }
}
