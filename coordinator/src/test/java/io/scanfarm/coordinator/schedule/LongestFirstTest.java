package io.scanfarm.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LongestFirstTest {
    /** From 20 ms to 8 s, and most of them short. */
    private static final List<Long> LENGTHS = new Random(1)
            .doubles(20_000)
            .mapToObj(chance -> (long) (20 * Math.pow(400, chance * chance)))
            .toList();

    private static List<Long> orderFor(int slots) {
        LongestFirst<Long> jobs = new LongestFirst<>(Comparator.<Long>reverseOrder(), length -> length);
        LENGTHS.forEach(jobs::add);
        List<Long> order = new ArrayList<>();
        while (!jobs.isEmpty()) {
            order.add(jobs.take(order.size() < slots ? 0 : slots));
        }
        return order;
    }

    private static double meanOf(List<Long> lengths) {
        return lengths.stream().mapToLong(length -> length).average().orElseThrow();
    }

    @Test
    void aSmallFarmGetsTheLongestFirst() {
        assertThat(orderFor(16)).hasSameSizeAs(LENGTHS).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void aLargeFarmIsFilledWithTheLongestAndThenGetsJobsAtAnEvenPace() {
        List<Long> order = orderFor(1000);
        List<Long> sorted = LENGTHS.stream().sorted(Comparator.reverseOrder()).toList();
        double pace = meanOf(sorted.subList(1000, sorted.size()));

        assertThat(order.stream().sorted(Comparator.reverseOrder())).isEqualTo(sorted);
        assertThat(order.subList(0, 1000)).isEqualTo(sorted.subList(0, 1000));
        for (int from = 1000; from < order.size(); from += 1000) {
            assertThat(meanOf(order.subList(from, from + 1000))).isBetween(0.9 * pace, 1.1 * pace);
        }
        assertThat(order.get(order.size() - 1)).isLessThan((long) (1.1 * pace));
    }
}
