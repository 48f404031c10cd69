package io.scanfarm.coordinator.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import io.scanfarm.common.Internal;
import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.BuildPlace;
import io.scanfarm.common.files.SealedFiles;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.PackedReads;
import io.scanfarm.common.job.Reads;
import io.scanfarm.common.job.Reuse;
import io.scanfarm.common.job.Usage;
import io.scanfarm.common.json.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Results under a first key, each with the conditions under which it holds. */
public final class ResultCache {
    private final CacheFolder folder;
    private final AtomicReference<Counters> unsaved = new AtomicReference<>(Counters.NONE);

    private final ConditionBlocks blocks = new ConditionBlocks();
    private final Consumer<Lookup> onCount;

    public ResultCache(CacheFolder folder) {
        this(folder, lookup -> {});
    }

    /** A cache that also tells {@code onCount} of each lookup that it counts. */
    public ResultCache(CacheFolder folder, Consumer<Lookup> onCount) {
        this.onCount = onCount;
        this.folder = folder;
    }

    public CacheFolder folder() {
        return folder;
    }

    /** The cache as one scan sees it. */
    public View viewOf(SourceRoot root, Inputs inputs) {
        return new View(root, inputs);
    }

    public History history(String space, String portableFile) {
        return History.read(folder.history(space, portableFile));
    }

    /** The file in which the cache keeps a job's output, if it has it. */
    @Internal
    public Path output(String space, Digest blob) {
        return folder.output(space, blob);
    }

    public void count(Lookup lookup) {
        onCount.accept(lookup);
        add(
                lookup instanceof Lookup.Miss miss
                        ? new Counters(
                                Counters.VERSION,
                                0,
                                0,
                                0,
                                new TreeMap<>(Map.of(miss.reason().label(), 1L)))
                        : new Counters(
                                Counters.VERSION, 0, 1, ((Lookup.Hit) lookup).runMs(), Collections.emptySortedMap()));
    }

    /** Saves the counters, and keeps the cache within its limit. */
    public void flush() {
        Counters counted = unsaved.getAndSet(Counters.NONE);
        if (!counted.equals(Counters.NONE)) {
            folder.account(counted);
        }
    }

    void grewBy(long bytes) {
        add(Counters.NONE.withBytes(bytes));
    }

    /** The modification time orders eviction. Returns whether the file is there. */
    private static boolean touch(Path file) {
        return file.toFile().setLastModified(System.currentTimeMillis()) || Files.exists(file);
    }

    private void add(Counters more) {
        unsaved.accumulateAndGet(more, Counters::plus);
    }

    private void write(BiPredicate<Path, byte[]> writer, Path file, byte[] content) {
        long before = CacheFolder.diskBytes(file.toFile().length());
        if (writer.test(file, content)) {
            grewBy(CacheFolder.diskBytes(content.length) - before);
            folder.changed(file);
        }
    }

    /** Lookups and stores against one scan's inputs. */
    public final class View {
        private final SourceRoot root;
        private final Inputs inputs;
        private final Optional<String> snapshot;
        private final Conditions conditions;
        // A file's jobs are looked up together. These are as they were then, which is all that an estimate needs.
        private final Memo<String, History> histories = new Memo<>(64);
        private final Map<String, String> learnt = new ConcurrentHashMap<>();
        private final Parts learntParts = Parts.of(List.of(learnt));

        private View(SourceRoot root, Inputs inputs) {
            this.root = root;
            this.inputs = inputs;
            this.snapshot =
                    inputs instanceof SnapshotInputs ? Optional.of(inputs.stateOfEverything()) : Optional.empty();
            this.conditions = new Conditions(root, inputs);
        }

        /** Takes note of the parts of a job's outputs, for the lookups and stores that are given none. */
        public void learnParts(Outcome outcome) {
            learnt.putAll(Outputs.partsOf(outcome));
        }

        public Lookup lookup(JobKey key) {
            return lookup(key, learntParts);
        }

        /** For a job that needs others. */
        @Internal
        public Lookup lookup(JobKey key, Parts parts) {
            return lookup(key, parts, condition -> true);
        }

        private Lookup lookup(JobKey key, Parts parts, Predicate<String> matters) {
            Path file = folder.entry(key);
            Optional<Lookup.Miss> newest = Optional.empty();
            for (EntryFile.Result result : EntryFile.read(file).results()) {
                Optional<Lookup.Miss> miss = conditions.firstBroken(result.conditions(), key, parts, matters);
                if (miss.isEmpty()) {
                    Outcome outcome = result.decode();
                    touch(file);
                    return touchOutputs(key, outcome)
                            ? new Lookup.Hit(outcome, result.runMs())
                            : Lookup.Miss.of(MissReason.NOT_STORED);
                }
                newest = newest.or(() -> miss);
            }
            return newest.orElseGet(() -> Lookup.Miss.of(
                    lastRun(key).map(run -> key.differenceFrom(run.key())).orElse(MissReason.FIRST_RUN)));
        }

        /** The outputs that may serve a job by their meaning, the newest first. Only the job can tell whether one does. */
        @Internal
        public List<Outcome> earlierMeanings(JobKey key) {
            Path file = folder.entry(key.ofMeanings());
            touch(file);
            return EntryFile.read(file).results().stream()
                    .filter(result -> conditions
                            .firstBroken(result.conditions(), key, learntParts, condition -> true)
                            .isEmpty())
                    .map(EntryFile.Result::decode)
                    .filter(outcome -> touchOutputs(key, outcome))
                    .toList();
        }

        private boolean touchOutputs(JobKey key, Outcome outcome) {
            return Outputs.of(outcome).values().stream().allMatch(blob -> touch(folder.output(key.space(), blob)));
        }

        /** What a run now would find, were only the files different from an earlier run. */
        public Lookup lookupAgain(History.Run run) {
            return lookup(
                    run.key().withSource(inputs.state(root.absolute(run.key().file()), Access.READ)),
                    learntParts,
                    condition -> condition.charAt(0) != ReadSet.PART);
        }

        public Optional<History.Run> lastRun(JobKey key) {
            return histories
                    .get(key.file(), () -> history(key.space(), key.file()))
                    .nearest(key);
        }

        /** Notes a run in the history, and keeps its result if it succeeded on inputs that held still. */
        public void store(JobKey key, Attempt attempt, String miss) {
            store(key, learntParts, attempt, miss);
        }

        /** For a job that needs others. */
        @Internal
        public void store(JobKey key, Parts parts, Attempt attempt, String miss) {
            Usage usage = attempt.usage();
            Reuse reuse = attempt.reuse();
            // What it costs to analyse, also where this run has only parsed.
            long runMs = reuse != null && reuse.answered() ? Math.max(reuse.savedMs(), usage.runMs()) : usage.runMs();
            History.Run run = new History.Run(
                    key,
                    root.path(),
                    attempt.startedAt(),
                    runMs,
                    usage.peakMemoryBytes(),
                    miss,
                    reuse == null ? null : reuse.meaning());
            write(
                    SealedFiles::overwrite,
                    folder.history(key.space(), key.file()),
                    Json.write(history(key.space(), key.file()).with(run)));
            Outcome outcome = attempt.outcome();
            if (outcome.canBeCached()) {
                BuildPlace build = key.buildPlace(root);
                boolean namesBuild = !build.folders().isEmpty()
                        && (!Outputs.of(outcome).isEmpty() || build.occursIn(new String(Json.write(outcome), UTF_8)));
                ConditionBlocks.Setting setting =
                        new ConditionBlocks.Setting(root, build, inputs.since(attempt.startedAt()), snapshot);
                PackedReads packed = attempt.packedReads();
                Optional<List<ConditionBlock>> conditionsOfRun = packed == null
                        ? blocks.of(attempt.reads(), setting, namesBuild, parts::stateOf)
                        : blocks.of(packed, setting, namesBuild, parts::stateOf);
                conditionsOfRun.ifPresent(
                        held -> update(key, entry -> entry.with(EntryFile.Result.of(held, runMs, outcome))));
                if (reuse != null) {
                    blocks.of(
                                    new Reads(Reads.Coverage.COMPLETE, reuse.conditions(), false),
                                    setting,
                                    false,
                                    parts::stateOf)
                            .ifPresent(held -> update(
                                    key.ofMeanings(),
                                    entry -> entry.withMeanings(reuse.outputs().stream()
                                            .map(kept -> EntryFile.Result.of(held, runMs, kept))
                                            .toList())));
                }
            }
        }

        private void update(JobKey key, UnaryOperator<EntryFile> change) {
            Path file = folder.entry(key);
            write(SealedFiles::write, file, change.apply(EntryFile.read(file)).encode());
        }
    }
}
