package io.scanfarm.report.directory;

import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.job.Analysis;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Refutations;
import io.scanfarm.common.own.OwnAnalyzer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Holds back a result whose {@link Refutations} depend on the whole program, until scanfarm's own analyzer is through with its unit. */
final class Settling {
    private final Consumer<JobResult> receiver;
    private final Map<Integer, SecondOpinion> answers = new HashMap<>();
    private final Map<Integer, List<JobResult>> held = new TreeMap<>();

    Settling(Consumer<JobResult> receiver) {
        this.receiver = receiver;
    }

    void add(JobResult result) {
        if (result.isStep() || !(result.outcome() instanceof Analysis analysis)) {
            receiver.accept(result);
        } else if (result.analyzer().equals(OwnAnalyzer.NAME)) {
            answers.put(result.unit(), SecondOpinion.of(analysis));
            receiver.accept(result);
            release(result.unit());
        } else if (analysis.refutationsOrNone().dependsOnProgram()) {
            held.computeIfAbsent(result.unit(), unused -> new ArrayList<>()).add(result);
            if (answers.containsKey(result.unit())) {
                release(result.unit());
            }
        } else {
            receiver.accept(result);
        }
    }

    /** Where no answer has come, the unit's own facts decide. */
    void finish() {
        List.copyOf(held.keySet()).forEach(this::release);
    }

    private void release(int unit) {
        SecondOpinion program = answers.getOrDefault(unit, SecondOpinion.NONE);
        for (JobResult result : requireNonNullElse(held.remove(unit), List.<JobResult>of())) {
            receiver.accept(result.withOutcome(program.settle((Analysis) result.outcome())));
        }
    }
}
