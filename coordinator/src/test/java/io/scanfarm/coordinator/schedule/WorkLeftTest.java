package io.scanfarm.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkLeftTest {
    private final WorkLeft work = new WorkLeft();

    @Test
    void jobsThatStillWaitForOthersCount() {
        expect(0, 100, "extract");
        expect(100, 200, "check");

        run(0, 100, "extract", 1000);

        assertThat(work.shareDone()).isBetween(0.45, 0.55);
    }

    @Test
    void slowHeadersSayNothingAboutJobsThatParseNone() {
        expect(0, 100, "extract");
        IntStream.range(100, 200).forEach(index -> work.expect(index, new WorkLeft.Cost("check", 100, 0, false)));

        run(0, 100, "extract", 880);

        // 90 s are done, and the checks' own guesses leave 10 s.
        assertThat(work.shareDone()).isBetween(0.89, 0.91);
    }

    @Test
    void eachKindOfJobIsJudgedByItsOwnFinishedJobs() {
        expect(0, 100, "quick");
        expect(100, 200, "slow");

        run(0, 90, "quick", 80);
        run(100, 120, "slow", 1980);

        // 9 s and 40 s are done, of 10 s and 200 s.
        assertThat(work.shareDone()).isBetween(0.22, 0.26);
    }

    @Test
    void whereTheCacheHasAnsweredMostJobsItIsExpectedToAnswerTheirDependents() {
        expect(0, 1000, "extract");
        expect(1000, 2000, "check");
        IntStream.range(10, 1000).forEach(work::skip);

        run(0, 10, "extract", 1000);

        assertThat(work.shareDone()).isBetween(0.4, 0.6);
    }

    @Test
    void shortJobsAreExpectedToPayForTheirHeadersToo() {
        WorkLeft.Cost small = new WorkLeft.Cost("gcc", 10, 0, true);
        IntStream.range(0, 100).forEach(index -> work.expect(index, small));

        // Each takes 500 ms, and as much again as its source suggests.
        for (int index = 100; index < 110; index++) {
            WorkLeft.Cost large = new WorkLeft.Cost("gcc", 10L * index, 0, true);
            work.start(index, large);
            work.finish(large, 480 + large.guessMs());
        }

        // 15 s are done. The sources' sizes alone leave 1.5 s, and 51 s are really left.
        assertThat(work.shareDone()).isBetween(0.23, 0.4);
    }

    @Test
    void earlierRunsSayHowLongEachJobIs() {
        WorkLeft.Cost large = new WorkLeft.Cost("gcc", 100, 9000, true);
        work.start(0, large);
        work.start(1, new WorkLeft.Cost("gcc", 100, 1000, true));

        work.finish(large, 9000);

        assertThat(work.shareDone()).isBetween(0.89, 0.91);
    }

    private void expect(int from, int to, String kind) {
        IntStream.range(from, to).forEach(index -> work.expect(index, new WorkLeft.Cost(kind, 100, 0, true)));
    }

    private void run(int from, int to, String kind, long ms) {
        WorkLeft.Cost cost = new WorkLeft.Cost(kind, 100, 0, true);
        IntStream.range(from, to).forEach(index -> {
            work.start(index, cost);
            work.finish(cost, ms);
        });
    }
}
