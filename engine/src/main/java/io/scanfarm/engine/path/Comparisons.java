package io.scanfarm.engine.path;

import io.scanfarm.engine.callee.Behaviour;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.reason.Assumptions;
import io.scanfarm.engine.reason.Limits;
import io.scanfarm.engine.reason.Strings;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.summary.Need;
import io.scanfarm.engine.summary.Story;
import io.scanfarm.engine.value.Symbol;
import java.util.List;
import java.util.function.Consumer;

/** A string of any length is a short one where {@code strcmp} or its like has found it equal to a literal. */
final class Comparisons {
    private Comparisons() {}

    /** Passes a path on, or two for the two answers. */
    static void split(CallSite site, Calls.Returned returned, Consumer<Calls.Returned> results) {
        State path = returned.path();
        int compared = comparedWithLiteral(site);
        Symbol length = compared < 0
                ? null
                : Strings.lengthAt(path, site.arguments().get(compared)).symbol();
        if (length == null || path.about(length).source() == null) {
            results.accept(returned);
            return;
        }
        State equal = path.copy();
        if (Assumptions.assume(equal, returned.value(), Ranges.ZERO)) {
            Limits.obscure(equal, length, site.note(() -> "'" + site.shown() + "' is called", Story.NONE));
            results.accept(new Calls.Returned(equal, returned.value()));
        }
        if (Assumptions.assume(path, returned.value(), Ranges.NOT_ZERO)) {
            results.accept(returned);
        }
    }

    /** The position of the other argument, or -1. */
    private static int comparedWithLiteral(CallSite site) {
        List<Need> needs = site.summary().needs();
        if (site.behaviour().source() != Behaviour.Source.MODEL
                || site.arguments().size() != 2
                || !site.call().type().isSigned()
                || needs.stream()
                                .filter(need -> need.kind() == Need.Kind.STRING)
                                .count()
                        != 2) {
            return -1;
        } else if (site.call().arguments().get(1).value() instanceof Operand.Text) {
            return 0;
        }
        return site.call().arguments().get(0).value() instanceof Operand.Text ? 1 : -1;
    }
}
