package io.scanfarm.engine.check;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.finding.Check;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Site;
import io.scanfarm.engine.state.Note;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Collects a function's reports. One cause gives one report, however many paths and places show it. */
@Internal
public final class Reports {
    private final Map<Key, Report> reports = new LinkedHashMap<>();
    private final Set<Key> places = new HashSet<>();

    private record Key(Check check, Site site) {}

    /** The report is made only if it is the first of its cause. */
    void add(Check check, Instruction cause, Supplier<Report> report) {
        Key key = new Key(check, cause.site());
        if (!reports.containsKey(key)) {
            Report made = report.get();
            // Several causes can spoil one place, but leaks of different objects at one return are different faults.
            if (places.add(new Key(check == Check.USUALLY_CHECKED ? Check.NULL_RESULT : check, made.site()))
                    || check == Check.LEAK) {
                reports.put(key, made);
            }
        }
    }

    /** For a fault that one instruction has, with the steps that explain it. */
    void add(Check check, Instruction at, String message, Note... steps) {
        add(check, at, () -> new Report(check, at.site(), message, List.of(steps), null));
    }

    /** A pointer that is only possibly null on one path needs no finding for that if another path is sure of it. */
    public List<Report> all() {
        return reports.values().stream()
                .filter(report -> report.check() != Check.POSSIBLE_NULL
                        || Stream.of(
                                        Check.NULL_DEREFERENCE,
                                        Check.NULL_ARGUMENT,
                                        Check.NULL_RESULT,
                                        Check.NULL_ALLOCATION)
                                .noneMatch(sure -> places.contains(new Key(sure, report.site()))))
                .toList();
    }
}
