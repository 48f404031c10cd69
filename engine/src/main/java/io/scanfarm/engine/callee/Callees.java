package io.scanfarm.engine.callee;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.form.Callee;
import io.scanfarm.engine.form.FirstValue;
import io.scanfarm.engine.form.GnuError;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.knowledge.Knowledge;
import io.scanfarm.engine.model.Models;
import io.scanfarm.engine.rule.Rule;
import io.scanfarm.engine.summary.Summary;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what calls do. A user's model comes first, then the library's, then the body, and then what the other callers show. */
@Internal
public final class Callees {
    private final Models models;
    private final Knowledge knowledge;
    private final IdentityHashMap<Instruction.Call, Behaviour> known = new IdentityHashMap<>();

    public Callees(Models models, Knowledge knowledge) {
        this.models = models;
        this.knowledge = knowledge;
    }

    public Behaviour of(Instruction.Call call) {
        return known.computeIfAbsent(call, this::find);
    }

    /** For a call through a pointer that is known to hold this function. */
    public Behaviour of(Instruction.Call call, String function) {
        List<Knowledge.Known> bodies = knowledge.summariesOf(function);
        return bodies.size() == 1
                ? new Behaviour(
                        bodies.get(0).summary(),
                        Behaviour.Source.BODY,
                        bodies.get(0).definition(),
                        Rule.NONE)
                : of(call);
    }

    private Behaviour find(Instruction.Call call) {
        Callee callee = call.callee();
        Optional<Summary> model = modelOf(call);
        if (model.isPresent()) {
            return new Behaviour(Printing.withRoom(model.get(), call), Behaviour.Source.MODEL, "", Rule.NONE);
        }
        Rule rule = callee.isNamed() ? knowledge.ruleFor(callee.key()) : Rule.NONE;
        List<Knowledge.Known> bodies = bodiesOf(callee);
        if (bodies.isEmpty()) {
            return new Behaviour(
                    Roles.added(Declared.summaryOf(call), call, rule), Behaviour.Source.DECLARATION, "", rule);
        } else if (callee.kind() == Callee.Kind.DIRECT && bodies.size() == 1) {
            Knowledge.Known body = bodies.get(0);
            return new Behaviour(
                    Roles.added(Declared.withExtras(body.summary(), call), call, rule),
                    Behaviour.Source.BODY,
                    body.definition(),
                    rule);
        }
        return Targets.joined(bodies, call, rule);
    }

    private List<Knowledge.Known> bodiesOf(Callee callee) {
        // A signature alone says too little about which function is meant.
        return callee.isNamed()
                        || (callee.kind() == Callee.Kind.POINTER
                                && !callee.second().isEmpty())
                ? knowledge.summariesOf(callee.keys().get(0))
                : List.of();
    }

    private Optional<Summary> modelOf(Instruction.Call call) {
        Callee callee = call.callee();
        if (callee.kind() != Callee.Kind.DIRECT && callee.kind() != Callee.Kind.VIRTUAL) {
            return Optional.empty();
        }
        boolean mayBeLibrary = mayBeLibrary(call);
        return models.ownFor(callee.shown())
                .or(() -> models.ownFor(callee.second()))
                .or(() -> mayBeLibrary ? Models.libraryFor(callee.shown()) : Optional.empty())
                .or(() -> mayBeLibrary ? Models.libraryFor(callee.second()) : Optional.empty());
    }

    /** A static function or a method can have the name of one in the library, and be something else. */
    private boolean mayBeLibrary(Instruction.Call call) {
        Callee callee = call.callee();
        if (GnuError.isNamedBy(call)) {
            return GnuError.fits(call) && bodiesOf(callee).isEmpty();
        }
        return callee.key().equals(callee.shown())
                || callee.shown().startsWith("std::")
                || callee.shown().startsWith("operator ");
    }

    /** The value of a variable that no unit changes. */
    public @Nullable Long constantOf(String variable) {
        return knowledge.ruleFor(FirstValue.keyOf(variable)).constant();
    }
}
