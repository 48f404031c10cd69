package io.scanfarm.coordinator.farm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DemandTest {
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    private final Demand demand = new Demand(((InstantSource) now::get).withZone(ZoneOffset.UTC));

    @Test
    void aTargetIsWantedUntilNobodyAsksAnyMore() {
        demand.want("arm-none-eabi,native");
        now.set(Instant.ofEpochSecond(10));
        demand.want("native");
        now.set(Instant.ofEpochSecond(20));

        assertThat(demand.targets()).containsExactly("native");
    }

    @Test
    void labelsStayFewAndPlain() {
        demand.want("a\"b,," + IntStream.range(0, 100).mapToObj(i -> "t" + i).collect(Collectors.joining(",")));

        assertThat(demand.targets()).hasSize(32).allMatch(name -> name.matches("t\\d+"));
    }
}
