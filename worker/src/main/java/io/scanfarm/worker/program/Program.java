package io.scanfarm.worker.program;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The link step's output: who defines what, and who may use it.
 *
 * @param units in the order of their names
 */
record Program(List<Member> units, List<Symbol> symbols) {
    /** Its name among the outputs is this, and its link's group. */
    static final String OUTPUT = "program ";

    /**
     * A unit.
     *
     * @param programs those of its build targets that have a {@code main}; without build targets, itself if it has one
     * @param uses the indices of the symbols that it may use, and does not define strongly itself
     */
    @SuppressWarnings("ArrayRecordComponent") // A large program has millions of uses.
    record Member(UnitFacts facts, List<String> programs, int[] uses) {
        /** Whether it is linked into some programs and into nothing else, such as a library. */
        boolean isPrivate() {
            return !programs.isEmpty() && programs.containsAll(facts.buildTargets());
        }
    }

    /** A function or a constant that some unit may use. */
    record Symbol(String usr, List<Definition> definitions) {}

    /** One unit's definition of a symbol. {@code unit} is its index. */
    record Definition(int unit, boolean weak) {}

    Member definerOf(Definition definition) {
        return units.get(definition.unit());
    }

    /** Nothing if it could not be indexed. */
    OptionalInt indexOf(String name) {
        return IntStream.range(0, units.size())
                .filter(index -> units.get(index).facts().name().equals(name))
                .findFirst();
    }

    boolean hasSeveralPrograms() {
        return units.stream()
                        .flatMap(unit -> unit.programs().stream())
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
    }
}
