package io.scanfarm.engine.form;

import io.scanfarm.common.Internal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A function's code. It starts in the first block.
 *
 * @param shown its name in the source
 * @param variables the parameters first; those that the compiler adds have no name
 * @param globalSizes in bytes, of the globals that it names and whose sizes are certain
 * @param conditionalLines those with a directive of the preprocessor, or with a test that the compiler decides
 */
@Internal
public record Body(
        String shown,
        Type returns,
        int pointerBits,
        int parameters,
        List<Variable> variables,
        int temporaries,
        List<Block> blocks,
        Map<String, Long> globalSizes,
        List<Integer> conditionalLines,
        List<Asserted> asserted) {
    /** A parameter or local variable. */
    public record Variable(String name, Type type) {}

    /** A name in the assertion on a line. */
    public record Asserted(int line, String name) {}

    public Stream<Instruction> instructions() {
        return blocks.stream().flatMap(block -> block.instructions().stream());
    }

    /** Whether another configuration can have other code between two lines. */
    public boolean isConditionalBetween(int first, int last) {
        return conditionalLines.stream().anyMatch(line -> first <= line && line <= last);
    }

    /** By block, how many edges lead to it. */
    public int[] predecessorCounts() {
        int[] counts = new int[blocks.size()];
        blocks.forEach(block -> block.successors().forEach(successor -> counts[successor]++));
        return counts;
    }

    public int firstLineOf(int block) {
        return blocks.get(block).instructions().get(0).site().line();
    }
}
