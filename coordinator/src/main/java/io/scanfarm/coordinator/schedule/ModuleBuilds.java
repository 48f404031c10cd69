package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.command.Unit;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Adds the jobs that build C++ modules to a graph. Clang must be given every module that a unit reaches, not only those that it names. */
final class ModuleBuilds {
    /** A submitter wrote the imports, so they are bounded. */
    private static final int LONGEST_CHAIN = 500;

    private static final int MOST_NEEDS = 10_000_000;

    private final Map<Integer, Unit> interfaces = new HashMap<>();
    private final Map<Integer, List<Plan.Route>> routes;
    private final List<JobGraph.Node> nodes;
    private final Map<Build, Integer> added = new HashMap<>();
    private int needs;

    private record Build(int unit, String analyzer) {}

    ModuleBuilds(List<Unit> units, Map<Integer, List<Plan.Route>> routes, List<JobGraph.Node> nodes) {
        units.stream().filter(unit -> unit.module() != null).forEach(unit -> interfaces.put(unit.id(), unit));
        this.routes = routes;
        this.nodes = nodes;
    }

    /** The indices of the builds that an analysis needs. Those that are not in the graph yet are added. */
    List<Integer> neededBy(Unit unit, String analyzer) {
        return unit.imports().isEmpty() || !JobSpec.BuildModule.IMPORTERS.contains(analyzer)
                ? List.of()
                : reachedFrom(unit, analyzer, 0);
    }

    private List<Integer> reachedFrom(Unit unit, String analyzer, int depth) {
        SortedSet<Integer> reached = new TreeSet<>();
        for (int imported : unit.imports()) {
            int build = build(new Build(imported, analyzer), depth + 1);
            reached.add(build);
            reached.addAll(nodes.get(build).needs());
        }
        needs += reached.size();
        if (needs > MOST_NEEDS) {
            throw new InputException("the units import more than " + Words.count(MOST_NEEDS, "module")
                    + " in all. Split the scan with --skip.");
        }
        return List.copyOf(reached);
    }

    private int build(Build build, int depth) {
        Integer known = added.get(build);
        if (known != null) {
            return known;
        }
        Unit unit = interfaces.get(build.unit());
        if (unit == null || depth > LONGEST_CHAIN) {
            throw new InputException(
                    "unit " + build.unit() + " is imported, but it is not a module's interface, or it imports itself.");
        }
        Plan.Route route = routes.getOrDefault(unit.toolchain(), List.of()).stream()
                .filter(candidate -> candidate.analyzer().equals(build.analyzer()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        build.analyzer() + " cannot build the module " + unit.module() + " for its target."));
        List<Integer> needed = reachedFrom(unit, build.analyzer(), depth);
        nodes.add(new JobGraph.Node(
                unit, new JobSpec.BuildModule(build.analyzer(), requireNonNull(unit.module())), route, needed));
        added.put(build, nodes.size() - 1);
        return nodes.size() - 1;
    }
}
