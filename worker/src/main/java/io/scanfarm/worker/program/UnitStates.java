package io.scanfarm.worker.program;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sums up, for each unit, all in a {@link Program} that an analysis can depend on by starting in that unit or importing from
 * it: how it is parsed, and all that {@link Resolver} looks at for the symbols that it uses. The sources are not in it, since
 * the analysis is seen to read them.
 */
final class UnitStates {
    private UnitStates() {}

    /** By unit name. */
    static Map<String, String> of(Program program) {
        boolean severalPrograms = program.hasSeveralPrograms();
        List<String> symbols = program.symbols().stream()
                .map(symbol -> stateOf(symbol, program, severalPrograms))
                .toList();
        Map<String, String> states = new HashMap<>();
        for (Program.Member unit : program.units()) {
            String used = IntStream.of(unit.uses()).mapToObj(symbols::get).collect(Collectors.joining());
            states.put(
                    unit.facts().name(),
                    Digest.md5(Digest.of(Json.write(unit.facts())) + "\0" + unit.programs() + "\0" + used));
        }
        return states;
    }

    /** A definer's command only decides between variants of one source. Otherwise it matters to those alone who import from it. */
    private static String stateOf(Program.Symbol symbol, Program program, boolean severalPrograms) {
        boolean hasVariants = symbol.definitions().stream()
                        .map(definition -> program.definerOf(definition).facts().file())
                        .distinct()
                        .count()
                < symbol.definitions().size();
        return Digest.md5(symbol.usr()
                + symbol.definitions().stream()
                        .map(definition -> {
                            Program.Member definer = program.definerOf(definition);
                            UnitFacts facts = definer.facts();
                            return String.join(
                                    "\0",
                                    facts.file(),
                                    facts.triple(),
                                    facts.dialect(),
                                    String.valueOf(facts.obstacle()),
                                    facts.buildTargets().toString(),
                                    definer.programs().toString(),
                                    Boolean.toString(definition.weak()),
                                    Boolean.toString(severalPrograms && definer.isPrivate()),
                                    hasVariants ? facts.name() : "");
                        })
                        .sorted()
                        .toList());
    }
}
