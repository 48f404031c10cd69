package io.scanfarm.engine.callee;

import io.scanfarm.engine.form.Argument;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.summary.Amount;
import io.scanfarm.engine.summary.Effect;
import io.scanfarm.engine.summary.Need;
import io.scanfarm.engine.summary.Story;
import io.scanfarm.engine.summary.Summary;
import io.scanfarm.engine.summary.Term;
import java.util.ArrayList;
import java.util.List;

/** A function such as {@code sprintf}, which prints into a buffer of no given size, needs room for each string that its format names. */
final class Printing {
    private static final Term BUFFER = Term.ofParameter(0);

    private Printing() {}

    static Summary withRoom(Summary model, Instruction.Call call) {
        if (model.needs().stream().anyMatch(need -> need.kind() == Need.Kind.WRITES)
                || !model.cases().stream().allMatch(each -> each.has(Effect.Kind.WRITES, BUFFER))) {
            return model;
        }
        List<Need> needs = new ArrayList<>(model.needs());
        for (int index = 0; index < call.arguments().size(); index++) {
            if (call.arguments().get(index).is(Argument.Trait.STRING)) {
                Amount bytes = Amount.of(Term.ofParameter(index).loaded(Term.Hop.LENGTH), 1, 1);
                needs.add(new Need(Need.Kind.WRITES, BUFFER, bytes, Ranges.ALL, List.of(), Story.NONE));
            }
        }
        return new Summary(model.cases(), model.uses(), needs, model.changesGlobals(), model.mustBeChecked());
    }
}
