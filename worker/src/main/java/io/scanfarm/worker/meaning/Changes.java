package io.scanfarm.worker.meaning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Tells a user which macros and declarations made the analyzer run again. No result depends on it. */
final class Changes {
    private static final String MACRO = "the macro ";
    private static final int MOST_NAMED = 3;
    private static final int DIGITS = 8;

    private Changes() {}

    /** By the words that name it, a short digest of each macro and declaration of a meaning. */
    static SortedMap<String, String> fingerprints(Layout layout) {
        SortedMap<String, String> all = new TreeMap<>();
        layout.macros().forEach((name, digest) -> all.put(MACRO + name, digest.substring(0, DIGITS)));
        for (Layout.Piece piece : layout.pieces()) {
            if (!piece.name().isEmpty()) {
                all.merge("'" + piece.name() + "'", piece.digest().substring(0, DIGITS), String::concat);
            }
        }
        return all;
    }

    static String between(Map<String, String> before, SortedMap<String, String> now) {
        List<String> changed = now.keySet().stream()
                .filter(name -> before.containsKey(name) && !before.get(name).equals(now.get(name)))
                .sorted(Comparator.comparing(name -> !name.startsWith(MACRO)))
                .toList();
        List<String> added =
                now.keySet().stream().filter(name -> !before.containsKey(name)).toList();
        List<String> gone = before.keySet().stream()
                .filter(name -> !now.containsKey(name))
                .sorted()
                .toList();
        if (!changed.isEmpty()) {
            return list(changed) + " changed";
        } else if (!added.isEmpty()) {
            return "it now reaches " + list(added);
        }
        return gone.isEmpty()
                ? "a system header, a pragma, a line number that the code uses, or the order of its functions changed"
                : "it no longer reaches " + list(gone);
    }

    private static String list(List<String> names) {
        List<String> shown = new ArrayList<>(names.subList(0, Math.min(MOST_NAMED, names.size())));
        if (names.size() > MOST_NAMED) {
            shown.add(names.size() - MOST_NAMED + " more");
        }
        int last = shown.size() - 1;
        return last == 0 ? shown.get(0) : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
    }
}
