package io.scanfarm.engine.flow;

import io.scanfarm.common.Internal;
import io.scanfarm.engine.form.Block;
import io.scanfarm.engine.form.Body;
import io.scanfarm.engine.form.Instruction;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Where the edges between a function's blocks lead, whatever the tests say. */
@Internal
public final class Reach {
    private Reach() {}

    /** Whether one instruction's block can be followed by another's, if only in a later round of a loop. */
    public static boolean precedes(Body body, Instruction first, Instruction second) {
        return body.blocks().stream()
                .filter(block -> block.instructions().contains(first))
                .anyMatch(block -> leadsTo(body, block.successors(), second, unused -> false));
    }

    /** From the beginnings of some blocks, and not beyond a block that {@code ends} the way. */
    static boolean leadsTo(Body body, List<Integer> starts, Instruction goal, Predicate<Block> ends) {
        BitSet seen = new BitSet();
        BitSet open = new BitSet();
        starts.forEach(open::set);
        for (int index = open.nextSetBit(0); index >= 0; index = open.nextSetBit(0)) {
            open.clear(index);
            seen.set(index);
            Block block = body.blocks().get(index);
            if (block.instructions().contains(goal)) {
                return true;
            } else if (!ends.test(block)) {
                block.successors().stream().filter(next -> !seen.get(next)).forEach(open::set);
            }
        }
        return false;
    }
}
