package io.scanfarm.engine.program;

import io.scanfarm.engine.index.UnitIndex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the units whose code one of several programs can run. Each of a project's small tools seems to hold all of its libraries, and
 * uses few of them. A unit that is reached may call any function whose address it takes.
 */
final class ReachedUnits {
    private final Program program;
    private final List<UnitIndex> indexes;
    private final Map<String, List<Integer>> definers = new HashMap<>();

    /** {@code indexes} are in the order of the program's units. */
    ReachedUnits(Program program, List<UnitIndex> indexes) {
        this.program = program;
        this.indexes = indexes;
        for (int unit = 0; unit < indexes.size(); unit++) {
            for (String variable : indexes.get(unit).variables().defined()) {
                definers.computeIfAbsent(variable, unused -> new ArrayList<>()).add(unit);
            }
        }
    }

    /** From the {@code main} among some units, which may be part of one program. */
    List<Integer> among(List<Integer> members) {
        Search search = new Search(members);
        program.mains().filter(main -> members.contains(main.unit())).forEach(main -> search.name("main", main.unit()));
        while (!search.open.isEmpty()) {
            Program.Definition function = search.open.pop();
            search.enter(function.unit());
            function.indexed().callees().forEach(callee -> search.name(callee, function.unit()));
        }
        return members.stream().filter(search.units::get).toList();
    }

    private final class Search {
        private final BitSet members = new BitSet();
        private final BitSet units = new BitSet();
        private final BitSet functions = new BitSet();
        private final Deque<Program.Definition> open = new ArrayDeque<>();

        Search(List<Integer> candidates) {
            candidates.forEach(members::set);
        }

        void name(String key, int unit) {
            IntStream.of(program.resolve(key, unit))
                    .filter(function -> !functions.get(function))
                    .forEach(function -> {
                        functions.set(function);
                        open.push(program.definitions().get(function));
                    });
        }

        void enter(int unit) {
            if (members.get(unit) && !units.get(unit)) {
                units.set(unit);
                indexes.get(unit).targets().forEach(target -> name(target.function(), unit));
                indexes.get(unit).variables().addressed().stream()
                        .flatMap(variable -> definers.getOrDefault(variable, List.of()).stream())
                        .forEach(this::enter);
            }
        }
    }
}
