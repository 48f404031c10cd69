package io.scanfarm.coordinator.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Limits;
import io.scanfarm.common.api.Role;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private static final Api.Grant USER = new Api.Grant("user", List.of(Role.SUBMIT), "");

    private long millis;
    private final RateLimit limit =
            new RateLimit(((InstantSource) () -> Instant.ofEpochMilli(millis)).withZone(ZoneOffset.UTC));

    @Test
    void aTokenGetsItsBurstAndThenItsRateWithoutSlowingOthers() {
        assertThat(admitted(USER)).isEqualTo(Limits.REQUEST_BURST);
        assertThat(limit.admits(new Api.Grant("other", List.of(Role.SUBMIT), "")))
                .isTrue();

        millis += 1000;

        assertThat(admitted(USER)).isEqualTo(Limits.REQUESTS_PER_SECOND);
        assertThat(admitted(new Api.Grant("worker", List.of(Role.WORKER), ""))).isEqualTo(10_000);
    }

    private long admitted(Api.Grant caller) {
        return IntStream.range(0, 10_000).filter(unused -> limit.admits(caller)).count();
    }
}
