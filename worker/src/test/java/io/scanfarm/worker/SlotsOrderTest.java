package io.scanfarm.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.concurrent.Threads;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SlotsOrderTest {
    @Test
    void anUrgentJobGetsTheNextSlotAndTheOthersKeepTheirOrder() throws InterruptedException {
        Slots slots = new Slots(1, 1 << 30);
        List<String> started = new CopyOnWriteArrayList<>();
        List<Thread> waiting = slots.run(
                0,
                () -> Stream.of("first", "second", "urgent")
                        .map(name -> waitFor(slots, name, started))
                        .toList());

        for (Thread thread : waiting) {
            thread.join();
        }

        assertThat(started).containsExactly("urgent", "first", "second");
    }

    private static Thread waitFor(Slots slots, String name, List<String> started) {
        Thread thread =
                new Thread(new FutureTask<>(() -> slots.run(0, name.equals("urgent"), () -> started.add(name))));
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
            Threads.sleep(Duration.ofMillis(1));
        }
        return thread;
    }
}
