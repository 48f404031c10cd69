package io.scanfarm.coordinator.submit;

import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.toolchain.Toolchains;
import io.scanfarm.report.directory.ReportUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What planning asks of the place where a scan will run: this machine, Docker, or a farm. */
@Internal
public interface Site {
    /** What each entry's compiler says of itself. */
    List<Toolchains.Answer> probe(List<CompileDatabase.Entry> entries);

    /** The built-in analyzers that it has. */
    List<AnalyzerInfo> analyzers();

    /**
     * Some of those by name, or all for no name.
     *
     * @throws InputException if it lacks one
     */
    List<AnalyzerInfo> select(List<String> names);

    /** The names of the built-in analyzers that it lacks, whose settings cannot be checked. */
    default Set<String> absentAnalyzers() {
        return Set.of();
    }

    /** The declared tools as they are to be started there, in the same order. */
    default List<Declaration> place(List<Declaration> tools) {
        return tools;
    }

    /** What the user calls an entry's target, if not by its triple. */
    default Optional<String> targetName(CompileDatabase.Entry entry) {
        return Optional.empty();
    }

    /** The failures that belong to no entry, each with its cause, such as a target that could not be configured. */
    default Map<ReportUnit, String> problems() {
        return Map.of();
    }
}
