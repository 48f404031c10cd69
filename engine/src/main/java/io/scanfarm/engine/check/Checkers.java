package io.scanfarm.engine.check;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.flow.TestedValues;
import io.scanfarm.engine.path.Observer;
import io.scanfarm.engine.path.Scene;
import java.util.List;

/** The list of checkers. */
@Internal
public final class Checkers {
    private Checkers() {}

    /** New ones, for one function. */
    public static List<Observer> of(Scene scene, Reports reports) {
        TestedValues tested = new TestedValues(scene.body(), scene.spelling(), scene.slots());
        return List.of(
                new BadPointers(scene, reports),
                new LateChecks(scene, reports),
                new DroppedResults(reports),
                new UnsetValues(scene, reports),
                new FreedPointers(scene, reports),
                new Leaks(scene, reports),
                new KeptLocks(scene, reports),
                new Overruns(scene.body(), reports),
                new BadStrings(reports),
                new NegativeResults(scene, reports),
                new UnsignedTests(scene, reports),
                new Widenings(scene, reports),
                new Divisions(reports),
                new MissingErrorCodes(scene, tested, reports),
                new RedundantTests(scene, tested, reports),
                new MissedTimeouts(scene, reports));
    }
}
