package io.scanfarm.worker.program;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a {@link Program} that one unit's analysis is offered: the definitions that it may use, those that they may use, and so on. */
final class Slice {
    private final Program program;
    private final int start;
    private final Resolver resolver;
    private final Map<Integer, Resolver.Resolution> resolutions = new HashMap<>();
    /** The units whose uses are all in the slice. */
    private final BitSet followed = new BitSet();

    private final SortedMap<String, Integer> definers = new TreeMap<>();

    /** It goes outwards from the unit, and stops once it has about {@code mostUnits}. */
    Slice(Program program, int start, int mostUnits) {
        this.program = program;
        this.start = start;
        this.resolver = new Resolver(program, start);
        Set<Integer> reached = new HashSet<>(List.of(start));
        Deque<Integer> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty() && reached.size() <= mostUnits) {
            int unit = pending.remove();
            followed.set(unit);
            for (int symbol : program.units().get(unit).uses()) {
                if (resolve(symbol) instanceof Resolver.Found found && !isOwnSource(found.unit())) {
                    definers.put(program.symbols().get(symbol).usr(), found.unit());
                    if (reached.add(found.unit())) {
                        pending.add(found.unit());
                    }
                }
            }
        }
    }

    /** By USR, the index of the unit to import from. */
    SortedMap<String, Integer> definers() {
        return definers;
    }

    /** Whether an analysis that imported from these units would have gone the same way with the whole program. */
    boolean covers(Collection<Integer> imported) {
        return imported.stream()
                .allMatch(
                        unit -> followed.get(unit) || program.units().get(unit).uses().length == 0);
    }

    /** Whether the unit, or one of some others, uses a definition in yet another. */
    boolean leadsBeyond(Set<Integer> imported) {
        return Stream.concat(Stream.of(start), imported.stream())
                .flatMapToInt(unit -> IntStream.of(program.units().get(unit).uses()))
                .anyMatch(symbol -> resolve(symbol) instanceof Resolver.Found found
                        && !isOwnSource(found.unit())
                        && !imported.contains(found.unit()));
    }

    /** By name, the definitions that the unit may use itself, and that Clang does not get to see. */
    SortedMap<String, Resolver.Refused> refusals() {
        SortedMap<String, Resolver.Refused> refusals = new TreeMap<>();
        for (int used : program.units().get(start).uses()) {
            Program.Symbol symbol = program.symbols().get(used);
            boolean hasWeakOne = symbol.definitions().stream().anyMatch(definition -> definition.unit() == start);
            if (resolve(used) instanceof Resolver.Refused refused) {
                refusals.put(Usr.qualifiedName(symbol.usr()), refused);
            } else if (hasWeakOne && resolve(used) instanceof Resolver.Found found && !isOwnSource(found.unit())) {
                refusals.put(
                        Usr.qualifiedName(symbol.usr()),
                        new Resolver.Refused(
                                fileOf(found.unit()),
                                "within " + fileOf(start) + ", Clang follows that file's own weak definition"));
            }
        }
        return refusals;
    }

    private Resolver.Resolution resolve(int symbol) {
        return resolutions.computeIfAbsent(
                symbol, unused -> resolver.resolve(program.symbols().get(symbol)));
    }

    private boolean isOwnSource(int unit) {
        return fileOf(unit).equals(fileOf(start));
    }

    private String fileOf(int unit) {
        return program.units().get(unit).facts().file();
    }
}
