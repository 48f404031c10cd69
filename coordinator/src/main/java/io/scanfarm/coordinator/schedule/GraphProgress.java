package io.scanfarm.coordinator.schedule;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.job.AddedJobs;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.Stage;
import io.scanfarm.coordinator.cache.HeldOutputs;
import io.scanfarm.coordinator.cache.Parts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** How far a scan has come through its graph: which jobs still have to end, and what each waits for. */
final class GraphProgress {
    private static final String NEEDS = "it needs ";

    private final HeldOutputs disk;
    private final Handovers handovers;

    // All below is guarded by this.
    private final LiveGraph graph;
    /** The open jobs that name a job among their needs. */
    private final Map<Integer, List<Integer>> dependents = new HashMap<>();
    // A job is open until its result is safe. waitingFor counts the open jobs among its needs, for those that have any.
    private final BitSet open = new BitSet();
    private final Map<Integer, Integer> waitingFor = new HashMap<>();
    // Only of jobs that others need.
    private final Map<Integer, Kept> kept = new HashMap<>();
    /** Between {@link #check} and {@link #finish}. */
    private final Map<Integer, AddedJobs> toAdd = new HashMap<>();

    /**
     * A scan at its start, or after a restart. A step is only open if an open job needs it. A finished job whose outputs
     * are gone runs again for those that need it.
     */
    GraphProgress(LiveGraph graph, HeldOutputs disk, Handovers handovers, EarlierResults earlier) {
        this.graph = graph;
        this.disk = disk;
        this.handovers = handovers;
        BitSet needed = new BitSet();
        IntStream.range(0, graph.planned())
                .forEach(index -> graph.node(index).needs().forEach(needed::set));
        needed.stream().forEach(index -> replay(index, earlier));
        for (int index = graph.planned() - 1; index >= 0; index--) {
            JobGraph.Node node = graph.node(index);
            if (dependents.containsKey(index)) {
                open(index);
                graph.addedBy(index).forEach(this::open);
            } else if (!node.isStep()
                    && !earlier.has(node.unit().id(), node.spec().name())) {
                kept.remove(index);
                open(index);
            }
        }
    }

    synchronized JobGraph.Node node(int index) {
        return graph.node(index);
    }

    /** Nothing for a job that was known from the start. */
    synchronized Optional<LiveGraph.Origin> originOf(int index) {
        return graph.originOf(index);
    }

    /** The jobs that can start at once. Ask before any has finished. */
    synchronized List<Integer> roots() {
        return open.stream()
                .filter(index -> !waitingFor.containsKey(index))
                .boxed()
                .toList();
    }

    synchronized List<Integer> openJobs() {
        return open.stream().boxed().toList();
    }

    /** Why an open job cannot end with an outcome. Each outcome but a failure must pass this before it is saved. */
    Optional<Failure> check(int index, Outcome outcome) {
        int mostSteps;
        synchronized (this) {
            if (!isNeeded(index)) {
                return Optional.empty();
            }
            mostSteps = graph.roomOf(index);
        }
        try {
            AddedJobs added = handovers.check(index, outcome, mostSteps);
            synchronized (this) {
                toAdd.put(index, added);
            }
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(Failure.of(Failure.Kind.FARM, Errors.describe(e)));
        }
    }

    /** Returns the jobs that waited for nothing but this one, among them the first of those that it adds. */
    List<Integer> finish(int index, Outcome outcome) {
        Optional<Kept> essence = isNeeded(index) ? Optional.of(Kept.of(outcome, disk)) : Optional.empty();
        synchronized (this) {
            open.clear(index);
            essence.ifPresent(made -> kept.put(index, made));
            AddedJobs added = toAdd.remove(index);
            if (added != null && !(outcome instanceof Failure)) {
                graph.add(index, added);
            }
            List<Integer> steps = graph.addedBy(index);
            steps.forEach(this::open);
            List<Integer> ready = new ArrayList<>(steps);
            ready.removeIf(waitingFor::containsKey);
            for (int dependent : dependentsOf(index)) {
                // It now waits for the added steps in place of this job.
                if (waitingFor.merge(dependent, steps.size() - 1, Integer::sum) == 0) {
                    waitingFor.remove(dependent);
                    ready.add(dependent);
                }
            }
            return ready;
        }
    }

    /** The steps that a finished job has added. */
    synchronized List<Integer> addedBy(int index) {
        return graph.addedBy(index);
    }

    synchronized boolean isFinished() {
        return open.isEmpty();
    }

    /** Of the first of a ready job's needs that failed. That one comes before those that failed through it. */
    Optional<Failure> failedNeed(int index) {
        List<Need> needs = needsOf(index);
        if (node(index).spec().toleratesFailures()
                && needs.stream().anyMatch(need -> need.kept() instanceof Kept.Made)) {
            return Optional.empty();
        }
        for (Need need : needs) {
            if (need.kept() instanceof Kept.Failed failed) {
                return Optional.of(through(node(need.index()), node(index), failed.read(disk)));
            }
        }
        return Optional.empty();
    }

    /** The outputs of all that a ready job needs. Of the job that added it, a step gets those that it asks for. */
    Map<String, Digest> inputsOf(int index) {
        Optional<LiveGraph.Origin> origin = originOf(index);
        Map<String, Digest> inputs = new TreeMap<>();
        for (Need need : needsOf(index)) {
            Map<String, Digest> blobs = need.kept().blobs();
            if (origin.isPresent() && origin.get().adder() == need.index()) {
                origin.get().inputs().forEach(name -> inputs.put(name, blobs.get(name)));
            } else {
                inputs.putAll(blobs);
            }
        }
        return inputs.isEmpty() ? Map.of() : inputs;
    }

    /**
     * What those outputs put into the job's key. For an added step that is nothing: its identity and the parts that it
     * reads stand for them. A job that waits for added steps takes their outputs whole.
     */
    Map<String, Digest> keysOfInputs(int index) {
        Map<String, Digest> keys = new TreeMap<>();
        for (Need need : originOf(index).isPresent() ? List.<Need>of() : needsOf(index)) {
            Outputs made =
                    new Outputs(new TreeMap<>(need.kept().blobs()), need.kept().parts());
            keys.putAll(originOf(need.index()).isPresent() ? made.blobs() : Outputs.keysOf(made));
        }
        return keys;
    }

    /** The parts that a ready job can read. They cannot change any more, whatever else the scan publishes. */
    Parts partsFor(int index) {
        return Parts.of(needsOf(index).stream()
                .map(need -> need.kept().parts())
                .filter(parts -> !parts.isEmpty())
                .toList());
    }

    /** Whether jobs need this one, and would go ahead without it. */
    synchronized boolean isOptional(int index) {
        return dependentsOf(index).stream()
                .anyMatch(dependent -> graph.node(dependent).spec().toleratesFailures());
    }

    synchronized boolean isNeeded(int index) {
        return dependents.containsKey(index) || graph.originOf(index).isPresent();
    }

    private record Need(int index, Kept kept) {}

    private synchronized List<Need> needsOf(int index) {
        return graph.needsOf(index).stream()
                .map(needed -> new Need(needed, requireNonNull(kept.get(needed))))
                .toList();
    }

    private List<Integer> dependentsOf(int index) {
        List<Integer> all = new ArrayList<>(dependents.getOrDefault(index, List.of()));
        graph.originOf(index).ifPresent(origin -> all.addAll(dependents.getOrDefault(origin.adder(), List.of())));
        return all;
    }

    private void open(Integer index) {
        if (kept.containsKey(index)) {
            return;
        }
        open.set(index);
        graph.needsOf(index).stream()
                .filter(needed -> !kept.containsKey(needed))
                .forEach(unused -> waitingFor.merge(index, 1, Integer::sum));
        graph.node(index)
                .needs()
                .forEach(needed -> dependents
                        .computeIfAbsent(needed, unused -> new ArrayList<>())
                        .add(index));
    }

    /** Takes over a result from before a restart, with the steps that it added and their results. */
    private void replay(int index, EarlierResults earlier) {
        JobGraph.Node node = graph.node(index);
        Outcome outcome = earlier.outcomeOf(node.unit().id(), node.spec().name())
                .filter(disk::holds)
                .orElse(null);
        // A stage's outputs may name those of any job before it, so it is only as good as all of those are.
        if (outcome == null
                || (node.spec() instanceof Stage
                        && !(outcome instanceof Failure)
                        && !graph.needsOf(index).stream().allMatch(kept::containsKey))) {
            return;
        }
        try {
            graph.add(index, handovers.check(index, outcome, graph.roomOf(index)));
        } catch (InputException e) {
            LoggerFactory.getLogger(GraphProgress.class)
                    .warn("{} runs again: {}", node.spec().name(), Errors.describe(e));
            return;
        }
        kept.put(index, Kept.of(outcome, disk));
        graph.addedBy(index).forEach(step -> replay(step, earlier));
    }

    private static Failure through(JobGraph.Node needed, JobGraph.Node needing, Failure failure) {
        // Units that lack one header then fail with one cause, whichever of their jobs found that out.
        if (needed.unit().id() == needing.unit().id() || failure.cause().startsWith(NEEDS)) {
            return failure;
        }
        String name = needed.spec().subject().isPresent()
                ? needed.spec().name()
                : Folders.name(needed.unit().command().file());
        return new Failure(
                failure.kind(),
                NEEDS + name + ", which failed: " + failure.cause(),
                failure.exitCode(),
                failure.stdout(),
                failure.stderr(),
                failure.command(),
                failure.inputs());
    }
}
