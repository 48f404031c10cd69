package io.scanfarm.report.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.BlindSpot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlindSpotsTest {
    private static final BlindSpot LOOP =
            new BlindSpot(BlindSpot.Cause.LOOP, "clangsa", new Location("/p/a.h", 3, 5), "f", "2 blocks");

    @TempDir
    Path directory;

    @Test
    void failuresComeFirstAndAFunctionThatManyUnitsShareStandsOnce() {
        BlindSpot otherInstance = new BlindSpot(LOOP.cause(), "clangsa", LOOP.location(), "f", "3 blocks");

        assertThat(BlindSpots.merge(Stream.of(otherInstance, LOOP), List.of(new FailedJob("/p/z.c", "gcc", "crashed"))))
                .containsExactly(BlindSpot.ofUnit(BlindSpot.Cause.FAILED, "gcc", "/p/z.c", "crashed"), LOOP);
    }

    @Test
    void readsItsFormatAndTakesAMissingFileForNone() throws IOException {
        assertThat(BlindSpots.read(directory)).isEmpty();
        Files.writeString(directory.resolve(BlindSpots.NAME), """
                {"version": 1, "blind_spots": [{"cause": "loop", "analyzer": "clangsa", "function": "f",
                 "location": {"file": "/p/a.h", "line": 3, "column": 5}, "detail": "2 blocks"}]}""");

        assertThat(BlindSpots.read(directory)).containsExactly(LOOP);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"version\": 2} | Upgrade scanfarm",
                "{\"version\": 1} | is damaged",
                "{\"version\": 1, \"blind_spots\": [{}]} | is damaged"
            })
    void refusesWhatItCannotReadWhole(String json, String message) throws IOException {
        Files.writeString(directory.resolve(BlindSpots.NAME), json);

        assertThatThrownBy(() -> BlindSpots.read(directory))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
