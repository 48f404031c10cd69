package io.scanfarm.engine.summarise;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.form.Body;
import io.scanfarm.engine.number.Ranges;
import io.scanfarm.engine.path.Outcome;
import io.scanfarm.engine.summary.Case;
import io.scanfarm.engine.summary.Effect;
import io.scanfarm.engine.summary.Given;
import io.scanfarm.engine.summary.Need;
import io.scanfarm.engine.summary.Story;
import io.scanfarm.engine.summary.Summarised;
import io.scanfarm.engine.summary.Summary;
import io.scanfarm.engine.summary.Use;
import java.util.List;

/** Makes a function's summary from the ends of its paths. */
@Internal
public final class Summariser {
    private Summariser() {}

    public static Summarised summarise(Body body, Outcome outcome) {
        Stories stories = new Stories();
        List<Case> all = Registrations.settled(outcome.exits()).stream()
                .map(exit -> new ExitCase(body, exit, stories).make())
                .toList();
        List<Case> cases =
                Cases.few(all).stream().map(each -> numbered(each, stories)).toList();
        Certainty certainty = new Certainty(body.returns(), outcome.exits());
        List<Use> uses = new Uses(certainty, outcome, stories)
                .find().stream()
                        .map(use -> new Use(use.pointer(), use.conditions(), use.always(), stories.keep(use.story())))
                        .toList();
        List<Need> needs = Demands.needsOf(outcome.exits(), certainty, stories).stream()
                .map(need -> need.with(need.conditions(), stories.keep(need.story())))
                .toList();
        boolean changesGlobals =
                outcome.exits().stream().anyMatch(exit -> exit.path().hasChangedGlobals());
        return new Summarised(new Summary(cases, uses, needs, changesGlobals, false), stories.told());
    }

    private static Case numbered(Case each, Stories stories) {
        List<Effect> effects = each.effects().stream()
                .map(effect -> new Effect(
                        effect.kind(),
                        effect.target(),
                        effect.bits(),
                        numbered(effect.value(), stories),
                        stories.keep(effect.story())))
                .toList();
        // Only a failure's return is ever shown.
        int story = each.result().values().equals(Ranges.ALL) ? Story.NONE : stories.keep(each.story());
        return new Case(
                each.conditions(), numbered(each.result(), stories), effects, each.defensive(), each.hinges(), story);
    }

    private static Given numbered(Given value, Stories stories) {
        return value.withStory(stories.keep(value.story()));
    }
}
