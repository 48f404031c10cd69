package io.scanfarm.cli.analyze;

import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.command.Unit;
import io.scanfarm.coordinator.database.CompileDatabase;
import io.scanfarm.coordinator.toolchain.Toolchains;
import io.scanfarm.report.directory.ReportUnit;
import java.io.File;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The selected entries, after their compilers were asked.
 *
 * @param all indexed by unit id
 * @param runnable those that analyzers can be given
 * @param problems by unit id, why each of the others cannot
 */
record ProbedUnits(
        List<ReportUnit> all, List<Unit> runnable, List<Toolchain> toolchains, Map<Integer, String> problems) {
    /**
     * The units of some entries.
     *
     * @param answers one for each entry
     * @param targetName what the user calls an entry's target, if not by its triple
     */
    static ProbedUnits of(
            List<CompileDatabase.Entry> entries,
            List<Toolchains.Answer> answers,
            Function<CompileDatabase.Entry, Optional<String>> targetName) {
        ProbedUnits units = new ProbedUnits(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new TreeMap<>());

        IdentityHashMap<Toolchains.Answer, Integer> indices = new IdentityHashMap<>();
        for (int id = 0; id < entries.size(); id++) {
            CompileDatabase.Entry entry = entries.get(id);
            Toolchains.Answer answer = answers.get(id);
            File source = new File(entry.command().file());
            units.all.add(new ReportUnit(
                    entry.command(),
                    entry.actionHash(),
                    targetName
                            .apply(entry)
                            .orElseGet(() -> answer instanceof Toolchains.Known known
                                    ? known.toolchain().target()
                                    : "")));
            if (!source.isFile()) {
                units.problems.put(
                        id, "the source file is not there; build first, or have the build write the database again");
            } else if (entry.problem() != null) {
                units.problems.put(id, entry.problem());
            } else if (answer instanceof Toolchains.Unknown unknown) {
                units.problems.put(id, unknown.problem());
            } else if (answer instanceof Toolchains.Known known) {
                units.runnable.add(new Unit(
                        id,
                        entry.command(),
                        indices.computeIfAbsent(answer, unused -> units.indexOf(known.toolchain())),
                        source.length()));
            }
        }
        return units;
    }

    /** Adds a failure that belongs to no entry, so that the report is known to be incomplete. */
    void addProblem(ReportUnit unit, String problem) {
        problems.put(all.size(), problem);
        all.add(unit);
    }

    private int indexOf(Toolchain toolchain) {
        if (!toolchains.contains(toolchain)) {
            toolchains.add(toolchain);
        }
        return toolchains.indexOf(toolchain);
    }
}
