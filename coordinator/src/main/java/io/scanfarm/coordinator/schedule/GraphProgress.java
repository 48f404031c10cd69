package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Outputs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** How far a scan has come through its graph: which jobs still have to end, and what each waits for. */
final class GraphProgress {
    private static final String NEEDS = "it needs ";

    private final List<JobGraph.Node> nodes;
    private final Map<Integer, List<Integer>> dependents = new HashMap<>();

    // A job is open until its result is safe. waitingFor counts the open jobs among its needs.
    private final BitSet open = new BitSet();
    private final int[] waitingFor;
    private int openCount;

    // Only of jobs that others need.
    private final Map<Integer, Outcome> outcomes = new HashMap<>();

    /**
     * A scan at its start, or after a restart. A step is only open if an open job needs it.
     *
     * @param isDone whether a job's result is known already
     * @param earlier a finished job's outcome, if its outputs are still there; else it runs again for those that need it
     */
    GraphProgress(JobGraph graph, Predicate<JobGraph.Node> isDone, Function<JobGraph.Node, Optional<Outcome>> earlier) {
        nodes = graph.nodes();
        waitingFor = new int[nodes.size()];
        for (int index = nodes.size() - 1; index >= 0; index--) {
            JobGraph.Node node = nodes.get(index);
            List<Integer> needing = dependents.getOrDefault(index, List.of());
            Optional<Outcome> known = needing.isEmpty() ? Optional.empty() : earlier.apply(node);
            if (known.isPresent()) {
                outcomes.put(index, essenceOf(known.get()));
            } else if (!needing.isEmpty() || (!node.isStep() && !isDone.test(node))) {
                open.set(index);
                needing.forEach(dependent -> waitingFor[dependent]++);
                for (int needed : node.needs()) {
                    dependents
                            .computeIfAbsent(needed, unused -> new ArrayList<>())
                            .add(index);
                }
            }
        }
        openCount = open.cardinality();
    }

    /** The jobs that can start at once. Ask before any has finished. */
    synchronized List<Integer> roots() {
        return open.stream().filter(index -> waitingFor[index] == 0).boxed().toList();
    }

    synchronized List<Integer> openJobs() {
        return open.stream().boxed().toList();
    }

    /** Returns the jobs that waited for nothing but this one. */
    synchronized List<Integer> finish(int index, Outcome outcome) {
        open.clear(index);
        openCount--;
        List<Integer> ready = new ArrayList<>();
        if (dependents.containsKey(index)) {
            outcomes.put(index, essenceOf(outcome));
        }
        for (int dependent : dependentsOf(index)) {
            if (--waitingFor[dependent] == 0) {
                ready.add(dependent);
            }
        }
        return ready;
    }

    synchronized boolean isFinished() {
        return openCount == 0;
    }

    /** Of the first of a ready job's needs that failed. That one comes before those that failed through it. */
    synchronized Optional<Failure> failedNeed(int index) {
        JobGraph.Node node = nodes.get(index);
        if (node.spec().toleratesFailures()
                && !node.needs().stream().map(outcomes::get).allMatch(Failure.class::isInstance)) {
            return Optional.empty();
        }
        for (int needed : node.needs()) {
            if (outcomes.get(needed) instanceof Failure failure) {
                return Optional.of(
                        failure.cause().startsWith(NEEDS)
                                ? failure
                                : new Failure(
                                        failure.kind(),
                                        NEEDS
                                                + Folders.name(nodes.get(needed)
                                                        .unit()
                                                        .command()
                                                        .file()) + ", which failed: " + failure.cause(),
                                        failure.exitCode(),
                                        failure.stdout(),
                                        failure.stderr(),
                                        failure.command(),
                                        failure.inputs()));
            }
        }
        return Optional.empty();
    }

    /** The outputs of all that a ready job needs. */
    Map<String, Digest> inputsOf(int index) {
        return gather(index, Outputs::of);
    }

    /** What those outputs put into the job's key. */
    Map<String, Digest> keysOfInputs(int index) {
        return gather(index, Outputs::keysOf);
    }

    /** Whether jobs need this one, and would go ahead without it. */
    boolean isOptional(int index) {
        return dependentsOf(index).stream()
                .anyMatch(dependent -> nodes.get(dependent).spec().toleratesFailures());
    }

    List<Integer> dependentsOf(int index) {
        return dependents.getOrDefault(index, List.of());
    }

    private synchronized Map<String, Digest> gather(int index, Function<Outcome, Map<String, Digest>> blobsOf) {
        Map<String, Digest> inputs = new TreeMap<>();
        nodes.get(index).needs().forEach(needed -> inputs.putAll(blobsOf.apply(requireNonNull(outcomes.get(needed)))));
        return inputs.isEmpty() ? Map.of() : inputs;
    }

    /** Findings would fill the heap, and no other job needs them. */
    private static Outcome essenceOf(Outcome outcome) {
        return outcome instanceof Analysis analysis ? new Outputs(new TreeMap<>(analysis.outputs())) : outcome;
    }
}
