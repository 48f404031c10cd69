package io.scanfarm.engine.race;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.finding.Checked;
import io.scanfarm.engine.model.Conducts;
import io.scanfarm.engine.shared.Code;
import io.scanfarm.engine.shared.Event;
import io.scanfarm.engine.shared.Node;
import io.scanfarm.engine.shared.Sharing;
import io.scanfarm.engine.shared.TooLarge;
import java.util.List;

/** Runs the checkers for interrupts, tasks and locks on one program. */
@Internal
public final class Races {
    /** A walk starts at each. A small firmware has about a hundred, and a large program whose threads share its whole library tens of thousands. */
    private static final int MOST_CONTESTED = 5000;

    private Races() {}

    /** A finding, and the position of the unit that has its function. */
    public record Reported(int unit, Checked.Found found) {}

    /** It throws {@link TooLarge} and {@code DamagedExtract}. */
    public static List<Reported> in(Code code, Conducts conducts) {
        Sharing sharing = Sharing.in(code, conducts);
        Scene scene = Scene.of(sharing);
        List<Node> accesses = scene.accesses().all();
        List<Node> contested =
                accesses.stream().filter(scene.rivals()::isContested).toList();
        if (contested.size() > MOST_CONTESTED) {
            throw new TooLarge("its contexts meet at more than " + MOST_CONTESTED + " accesses");
        }
        List<Pair> pairs = contested.stream()
                .flatMap(node -> scene.pairs().from(node).stream())
                .toList();
        // A line gets the first finding that fits it, so the surest come first.
        Interleavings interleavings = new Interleavings(scene);
        pairs.forEach(interleavings::checkUpdate);
        accesses.forEach(new LateWakeUps(scene)::check);
        accesses.forEach(new TornAccesses(scene)::check);
        pairs.forEach(new ChangingSizes(scene)::check);
        pairs.forEach(interleavings::checkOrder);
        accesses.forEach(new UnguardedAccesses(scene)::check);
        List<Node> tests = sharing.nodes()
                .filter(node -> node.event() instanceof Event.Branching)
                .toList();
        tests.forEach(new LostWakeUps(scene)::check);
        tests.forEach(new Waits(scene)::check);
        sharing.activations().forEach(activation -> Masks.check(activation, scene.reports()));
        HandlerCalls.check(sharing, scene.reports());
        LockOrder.check(sharing, scene.reports());
        return scene.reports().all();
    }
}
