package io.scanfarm.report.diff;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.report.directory.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Pairs old defects with new ones, one for one, and takes each pair out of the maps that it was given. */
final class Pairing {
    private final Map<Defect, List<Report.Entry>> old;
    private final Map<Defect, List<Report.Entry>> fresh;
    private final RootChange roots;

    /** What must be equal in a pair. An empty key pairs with nothing. */
    interface Key {
        List<String> of(Finding finding, String fileInNewCheckout);
    }

    Pairing(Map<Defect, List<Report.Entry>> old, Map<Defect, List<Report.Entry>> fresh, RootChange roots) {
        this.old = old;
        this.fresh = fresh;
        this.roots = roots;
    }

    void pair(Key key) {
        Map<List<String>, List<Defect>> candidates = byKey(fresh, key, UnaryOperator.identity());
        byKey(old, key, roots::apply).forEach((shared, before) -> {
            List<Defect> after = candidates.getOrDefault(shared, List.of());
            if (before.size() <= after.size()) {
                before.forEach(old::remove);
                nearest(before, after).forEach(fresh::remove);
            } else {
                after.forEach(fresh::remove);
                nearest(after, before).forEach(old::remove);
            }
        });
    }

    /** For each of the few, in order, the one of the many whose line is nearest and that leaves enough for the rest. */
    private static List<Defect> nearest(List<Defect> few, List<Defect> many) {
        List<Defect> chosen = new ArrayList<>();
        int next = 0;
        for (Defect wanted : few) {
            int last = many.size() - (few.size() - chosen.size());
            while (next < last && distance(wanted, many.get(next + 1)) < distance(wanted, many.get(next))) {
                next++;
            }
            chosen.add(many.get(next++));
        }
        return chosen;
    }

    private static int distance(Defect one, Defect other) {
        return Math.abs(one.location().line() - other.location().line());
    }

    private static Map<List<String>, List<Defect>> byKey(
            Map<Defect, List<Report.Entry>> defects, Key key, UnaryOperator<String> rename) {
        Map<List<String>, List<Defect>> groups = new HashMap<>();
        defects.forEach((defect, entries) -> groups.computeIfAbsent(
                        key.of(
                                entries.get(0).finding(),
                                rename.apply(defect.location().file())),
                        unused -> new ArrayList<>())
                .add(defect));
        groups.remove(List.<String>of());
        return groups;
    }
}
