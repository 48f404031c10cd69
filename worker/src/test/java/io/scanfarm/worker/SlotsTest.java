package io.scanfarm.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class SlotsTest {
    private static final long GIGABYTE = 1L << 30;

    @Test
    void aJobWaitsForMemoryThoughACoreIsFree() throws Exception {
        Slots slots = new Slots(2, 4 * GIGABYTE);
        FutureTask<String> second = new FutureTask<>(() -> slots.run(3 * GIGABYTE, () -> "second"));
        Thread thread = new Thread(second);

        boolean ranBeside = slots.run(3 * GIGABYTE, () -> {
            thread.start();
            while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            return second.isDone();
        });

        assertThat(ranBeside).isFalse();
        assertThat(second.get()).isEqualTo("second");
    }

    @Test
    void aJobLargerThanTheMachineStillRuns() throws InterruptedException {
        assertThat(new Slots(1, GIGABYTE).run(8 * GIGABYTE, () -> "ran")).isEqualTo("ran");
    }
}
