package io.scanfarm.coordinator.farm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.error.InputException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScanMemoryTest {
    private final Set<String> scheduled = new HashSet<>();
    private final ScanMemory memory = new ScanMemory(800, scheduled::contains);

    private boolean submit(String scan, long bytes, Api.Priority priority) {
        if (!memory.take(scan, bytes, priority)) {
            memory.join(scan, bytes, priority);
            return false;
        }
        scheduled.add(scan);
        memory.loaded(scan);
        return true;
    }

    @Test
    void largeScansRunOneAfterAnotherByPriorityAndThenByAge() {
        assertThat(submit("first", 400, Api.Priority.NORMAL)).isTrue();
        submit("second", 400, Api.Priority.NORMAL);
        submit("third", 400, Api.Priority.NORMAL);
        submit("merge", 400, Api.Priority.HIGH);

        assertThat(memory.takeTurns()).isEmpty();
        scheduled.remove("first");
        assertThat(memory.takeTurns()).containsExactly("merge");
        assertThat(memory.takeTurns())
                .as("a scan keeps its share while it is loaded")
                .isEmpty();
        assertThat(memory.line()).containsExactly("second", "third");
    }

    @Test
    void smallScansPassALargeOneAndCannotStarveIt() {
        submit("running", 400, Api.Priority.NORMAL);
        submit("large", 700, Api.Priority.NORMAL);

        assertThat(Stream.of("a", "b", "c").map(scan -> submit(scan, 50, Api.Priority.NORMAL)))
                .containsExactly(true, true, false);
        scheduled.remove("running");
        assertThat(memory.takeTurns()).containsExactly("large");
    }

    @Test
    void aScanThatCanNeverFitIsRefusedWithItsMend() {
        memory.requireFitsAlone(new ScanSize(1, 1, 700));

        assertThatThrownBy(() -> memory.requireFitsAlone(new ScanSize(1, 1, 701)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--skip", "-Xmx");
    }
}
