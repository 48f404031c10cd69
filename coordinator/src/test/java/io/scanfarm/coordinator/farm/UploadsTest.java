package io.scanfarm.coordinator.farm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadsTest {
    private static final Digest BODY = Digest.of("abcdef");
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.now());
    private Uploads uploads;

    @BeforeEach
    void open(@TempDir Path folder) {
        uploads = new Uploads(folder, ((InstantSource) now::get).withZone(ZoneOffset.UTC));
    }

    private long add(String caller, int offset, String piece) {
        return uploads.add(caller, BODY, offset, piece.getBytes(UTF_8), bytes -> {});
    }

    @Test
    void piecesMayRepeatAndOverlapButLeaveNoGap() {
        assertThat(List.of(add("a", 0, "abc"), add("a", 0, "ab"), add("a", 4, "ef"), add("a", 2, "cdef")))
                .containsExactly(3L, 3L, 3L, 6L);
        assertThat(add("b", 0, "")).as("another caller's").isZero();
        assertThat(Uploads.read(uploads.fileOf("a", BODY))).asString(UTF_8).isEqualTo("abcdef");
        assertThat(uploads.fileOf("a", BODY).getParent()).isEmptyDirectory();
    }

    @Test
    void aDamagedBodyIsDroppedSoThatItCanComeAgain() {
        add("a", 0, "abcdeX");

        assertThatThrownBy(() -> Uploads.read(uploads.fileOf("a", BODY)))
                .isInstanceOf(FarmException.class)
                .hasMessageContaining("damaged");
        assertThat(add("a", 0, "")).isZero();
    }

    @Test
    void onlyAnAbandonedBodyIsRemoved() {
        add("a", 0, "abc");
        uploads.removeAbandoned();
        assertThat(add("a", 0, "")).isEqualTo(3);

        now.updateAndGet(at -> at.plus(Duration.ofHours(2)));
        uploads.removeAbandoned();
        assertThat(add("a", 0, "")).isZero();
    }
}
