package io.scanfarm.cli.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.InputException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceRulesTest {
    @ParameterizedTest
    @CsvSource({
        "90d, 1970-04-01T00:00:00Z",
        "12H, 1970-01-01T12:00:00Z",
        "30m, 1970-01-01T00:30:00Z",
        "2030-01-31, 2030-01-31T00:00:00Z"
    })
    void aTokenExpiresAfterATimeOrOnADay(String text, Instant expected) {
        assertThat(TokensCommand.expiry(text, Instant.EPOCH)).isEqualTo(expected);
    }

    @Test
    void aTimeWithoutAUnitIsRefused() {
        assertThatThrownBy(() -> TokensCommand.expiry("90", Instant.EPOCH))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("90d");
    }

    @ParameterizedTest
    @CsvSource({"19500, 200, true", "15000, 200, false", "20000, 1, false"})
    void onlyEndlessCollectingEndsTheCoordinator(long millis, long collections, boolean hopeless) {
        assertThat(MemoryWatch.isHopeless(Duration.ofSeconds(20), millis, collections))
                .isEqualTo(hopeless);
    }
}
