package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.ScanContext;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A scan's jobs, and which need which.
 *
 * @param nodes each after all that it needs
 */
public record JobGraph(List<Node> nodes) {
    /**
     * One job.
     *
     * @param needs the indices of the jobs whose outputs it is given
     */
    public record Node(Unit unit, JobSpec spec, Plan.Route route, List<Integer> needs) {
        /** Whether it only serves other jobs, so that it runs only if one of those does, and no total counts it. */
        public boolean isStep() {
            return spec.isStep() || unit.unselected();
        }
    }

    public JobGraph {
        for (int index = 0; index < nodes.size(); index++) {
            for (int needed : nodes.get(index).needs()) {
                if (needed < 0 || needed >= index) {
                    throw new IllegalArgumentException(
                            "job " + index + " needs job " + needed + ", which does not come before it");
                }
            }
        }
    }

    /** A job for each unit and route, after the builds of the modules that it imports, and among the jobs about the whole program. */
    public static JobGraph of(ScanContext context, List<Unit> units, Plan plan) {
        Map<Integer, List<Plan.Route>> routes = plan.routesByToolchain();
        List<Node> nodes = new ArrayList<>();
        ModuleBuilds modules = new ModuleBuilds(units, routes, nodes);
        ProgramJobs program = new ProgramJobs(context, nodes);
        List<Unit> subjects =
                units.stream().filter(unit -> unit.module() == null).toList();
        program.addLinks(subjects, routes, modules);
        IdentityHashMap<Plan.Route, JobSpec> specs = new IdentityHashMap<>();
        List<Node> last = new ArrayList<>();
        for (Unit unit : subjects) {
            for (Plan.Route route : routes.getOrDefault(unit.toolchain(), List.of())) {
                JobSpec spec = specs.computeIfAbsent(route, unused -> program.specOf(unit, route));
                Node node = new Node(unit, spec, route, modules.neededBy(unit, route.analyzer()));
                if (spec instanceof JobSpec.OfProgram) {
                    last.add(node);
                } else {
                    nodes.add(inShares(program.afterLink(node), nodes));
                }
            }
        }
        last.forEach(node -> nodes.add(program.afterUnits(node)));
        return new JobGraph(nodes);
    }

    /** For a unit that Clang analyses in shares, adds those and returns the job that joins them. Any other job stays as it is. */
    private static Node inShares(Node whole, List<Node> nodes) {
        int count = Math.min(whole.unit().shares(), Limits.SHARES);
        if (count < 2 || !whole.spec().name().equals(JobSpec.ForImports.ANALYZER)) {
            return whole;
        }
        List<Integer> shares = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            shares.add(nodes.size());
            nodes.add(new Node(
                    whole.unit(),
                    new JobSpec.AnalyzeShare(index, count, whole.spec().acrossUnits()),
                    whole.route(),
                    whole.needs()));
        }
        return new Node(whole.unit(), new JobSpec.JoinShares(), whole.route(), shares);
    }
}
