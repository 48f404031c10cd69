package io.scanfarm.engine.summarise;

import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.path.Exit;
import io.scanfarm.engine.path.Outcome;
import io.scanfarm.engine.state.Fact;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.summary.Condition;
import io.scanfarm.engine.summary.Term;
import io.scanfarm.engine.summary.Use;
import io.scanfarm.engine.value.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the pointers that a function dereferences without a test, and the conditions under which it is sure to. */
final class Uses {
    private static final int MOST = 16;

    private final Certainty certainty;
    private final Outcome outcome;
    private final Stories stories;

    Uses(Certainty certainty, Outcome outcome, Stories stories) {
        this.certainty = certainty;
        this.outcome = outcome;
        this.stories = stories;
    }

    List<Use> find() {
        Map<Term, List<State>> using = new TreeMap<>(Conditions.ORDER);
        Map<Term, Fact> first = new HashMap<>();
        Stream.concat(outcome.exits().stream().map(Exit::path), outcome.crashes().stream())
                .forEach(path -> {
                    for (Fact fact : path.facts().values()) {
                        Term term = fact.symbol().term();
                        if (fact.used() != null && term != null && term.hops().size() <= 1) {
                            using.computeIfAbsent(term, unused -> new ArrayList<>())
                                    .add(path);
                            first.putIfAbsent(term, fact);
                        }
                    }
                });
        return using.entrySet().stream()
                .flatMap(entry ->
                        useOf(Objects.requireNonNull(first.get(entry.getKey())), entry.getKey(), entry.getValue())
                                .stream())
                .limit(MOST)
                .toList();
    }

    /** The exits that matter are those that a null pointer could reach unharmed. */
    private Optional<Use> useOf(Fact first, Term pointer, List<State> using) {
        Symbol symbol = first.symbol();
        return certainty
                .of(
                        using,
                        path -> path.about(symbol).used() == null
                                && path.about(symbol).values().contains(0),
                        path -> path.about(symbol).values().isConstant(),
                        condition -> !condition.term().equals(pointer))
                .map(when -> new Use(
                        pointer,
                        Stream.concat(when.conditions().stream(), sparingErrors(symbol, pointer, using).stream())
                                .toList(),
                        when.always(),
                        stories.draft(Objects.requireNonNull(first.used()).note())));
    }

    /** A function that tests for an error pointer may be given one. */
    private static Optional<Condition> sparingErrors(Symbol symbol, Term pointer, List<State> using) {
        return Optional.of(new Condition(pointer, Ranges.ALL.without(Ranges.ERROR_POINTERS)))
                .filter(unused -> using.stream()
                                .noneMatch(path -> path.about(symbol).values().overlaps(Ranges.ERROR_POINTERS))
                        && using.stream()
                                .anyMatch(path -> !path.about(symbol).values().isConstant()));
    }
}
