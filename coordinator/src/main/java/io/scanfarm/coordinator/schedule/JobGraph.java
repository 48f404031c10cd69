package io.scanfarm.coordinator.schedule;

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
    public record Node(Unit unit, JobSpec spec, Plan.Route route, List<Integer> needs) {}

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

    /** A job for each unit and route, after the builds of the modules that it imports. */
    public static JobGraph of(ScanContext context, List<Unit> units, Plan plan) {
        Map<Integer, List<Plan.Route>> routes = plan.routesByToolchain();
        List<Node> nodes = new ArrayList<>();
        ModuleBuilds modules = new ModuleBuilds(units, routes, nodes);
        IdentityHashMap<Plan.Route, JobSpec> specs = new IdentityHashMap<>();
        for (Unit unit : units) {
            for (Plan.Route route :
                    unit.module() == null ? routes.getOrDefault(unit.toolchain(), List.of()) : List.<Plan.Route>of()) {
                JobSpec spec = specs.computeIfAbsent(route, unused -> context.specOf(unit, route.analyzer()));
                List<Integer> needs = modules.neededBy(unit, route.analyzer());
                nodes.add(new Node(unit, spec, route, needs));
            }
        }
        return new JobGraph(nodes);
    }
}
