package io.scanfarm.engine.flow;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.form.Body;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Site;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the tests that an author has put around a statement. Such a test often stands for something else, as a flag that is set only
 * when a pointer is. A test that leaves early is none, since most of those handle a failure that has nothing to do with the statement.
 */
@Internal
public final class Guards {
    private static final Comparator<Site> SOURCE_ORDER =
            Comparator.comparingInt(Site::line).thenComparingInt(Site::column);

    private Guards() {}

    /** Whether one side of a branch passes over a later instruction. */
    public static boolean guards(Body body, Instruction.Branch branch, Instruction guarded) {
        return SOURCE_ORDER.compare(branch.site(), guarded.site()) <= 0
                && passesOver(body, branch, branch.whenTrue(), guarded)
                        != passesOver(body, branch, branch.whenFalse(), guarded);
    }

    private static boolean passesOver(Body body, Instruction.Branch branch, int side, Instruction guarded) {
        // Another round of a loop takes the test again.
        return !Reach.leadsTo(
                        body, List.of(side), guarded, block -> block.last().equals(branch))
                && !startsBefore(body, side, guarded);
    }

    /** Jumps that the compiler adds, as for a missing {@code else}, do not tell where a side starts. */
    private static boolean startsBefore(Body body, int block, Instruction guarded) {
        Instruction first = body.blocks().get(block).instructions().get(0);
        return first instanceof Instruction.Jump jump
                ? jump.target() > block && startsBefore(body, jump.target(), guarded)
                : SOURCE_ORDER.compare(first.site(), guarded.site()) < 0;
    }
}
