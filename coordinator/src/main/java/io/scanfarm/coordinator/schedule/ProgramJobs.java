package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.api.Limits;
import io.scanfarm.common.checker.ExtraArguments;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.AstMode;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Adds the jobs of whole-program analysis to a graph.
 *
 * <pre>
 * Clang:     each unit's index ─► link ─► each unit's analysis
 * Cppcheck:  each unit's analysis ─► the whole-program pass
 * </pre>
 */
final class ProgramJobs {
    private static final String CLANG = JobSpec.ForImports.ANALYZER;

    private final ScanContext context;
    private final List<JobGraph.Node> nodes;
    /** The links' indices by group. */
    private final Map<String, Integer> links = new TreeMap<>();

    ProgramJobs(ScanContext context, List<JobGraph.Node> nodes) {
        this.context = context;
        this.nodes = nodes;
    }

    /** If Clang analyses across units, adds an index for each unit, and a link for each group of them. */
    void addLinks(List<Unit> units, Map<Integer, List<Plan.Route>> routes, ModuleBuilds modules) {
        AstMode astMode = context.ctu();
        if (astMode == null) {
            return;
        }
        Map<String, List<Integer>> indexes = new TreeMap<>();
        for (Unit unit : units) {
            for (Plan.Route route : routes.getOrDefault(unit.toolchain(), List.of())) {
                if (route.analyzer().equals(CLANG)) {
                    List<Integer> needs = modules.neededBy(unit, CLANG);
                    indexes.computeIfAbsent(groupOf(unit, route), unused -> new ArrayList<>())
                            .add(nodes.size());
                    nodes.add(new JobGraph.Node(
                            unit,
                            new JobSpec.Index(
                                    astMode,
                                    unit.buildTargets(),
                                    ExtraArguments.forPreprocessor(context.settingsOf(JobSpec.ForImports.ANALYZER))),
                            route,
                            needs));
                }
            }
        }
        indexes.forEach((group, needs) -> {
            JobGraph.Node first = nodes.get(needs.get(0));
            // No submitted unit has an id below zero.
            Unit all = new Unit(
                    -1 - links.size(),
                    CompileCommand.ofProgram(context.root()),
                    first.unit().toolchain(),
                    0);
            links.put(group, nodes.size());
            nodes.add(new JobGraph.Node(all, new JobSpec.Link(group), first.route(), bounded(needs)));
        });
    }

    /** The same for all units of a route. */
    JobSpec specOf(Unit unit, Plan.Route route) {
        String analyzer = route.analyzer();
        boolean acrossUnits = analyzer.equals(CLANG)
                ? context.ctu() != null
                : analyzer.equals(JobSpec.CheckProgram.ANALYZER)
                        && context.specs().contains(new JobSpec.CheckProgram(context.targetOf(unit)));
        return context.ownSpecOf(unit).orElseGet(() -> new JobSpec.Analyze(analyzer, acrossUnits));
    }

    /** A unit's job, which now needs its link if it imports. */
    JobGraph.Node afterLink(JobGraph.Node node) {
        if (!isAcrossUnits(node, CLANG)) {
            return node;
        }
        List<Integer> needs = new ArrayList<>(node.needs());
        needs.add(links.get(groupOf(node.unit(), node.route())));
        return new JobGraph.Node(node.unit(), node.spec(), node.route(), List.copyOf(needs));
    }

    /** A job about the whole program, with what it needs. All units' jobs must be in the graph. */
    JobGraph.Node afterUnits(JobGraph.Node node) {
        List<Integer> needs = node.spec() instanceof JobSpec.CheckProgram pass
                ? IntStream.range(0, nodes.size())
                        .filter(index -> isAcrossUnits(nodes.get(index), pass.name())
                                && context.targetOf(nodes.get(index).unit()).equals(pass.target()))
                        .boxed()
                        .toList()
                : List.copyOf(links.values());
        return new JobGraph.Node(node.unit(), node.spec(), node.route(), bounded(needs));
    }

    /** Units import from each other if they have one target, and their headers are in one image. */
    private String groupOf(Unit unit, Plan.Route route) {
        return context.targetOf(unit) + " " + Platform.nameOf(route.queue());
    }

    private static boolean isAcrossUnits(JobGraph.Node node, String analyzer) {
        return node.spec() instanceof JobSpec.Analyze job
                && job.acrossUnits()
                && job.name().equals(analyzer);
    }

    private static List<Integer> bounded(List<Integer> needs) {
        if (needs.size() > Limits.PROGRAM_UNITS) {
            throw new InputException("whole-program analysis takes at most " + Words.count(Limits.PROGRAM_UNITS, "unit")
                    + " for one target. Give each program a compile database of its own.");
        }
        return needs;
    }
}
