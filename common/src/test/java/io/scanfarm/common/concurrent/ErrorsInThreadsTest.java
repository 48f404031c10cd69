package io.scanfarm.common.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ErrorsInThreadsTest {
    @Test
    void aLoopGoesOnAfterAnError() throws InterruptedException {
        CountDownLatch rounds = new CountDownLatch(2);
        try (Threads threads = new Threads()) {
            threads.repeat("test", () -> {
                rounds.countDown();
                throw new StackOverflowError();
            });

            assertThat(rounds.await(1, TimeUnit.MINUTES)).isTrue();
        }
    }

    @Test
    void aMemoDoesNotRememberAnError() {
        Memo<String, String> memo = new Memo<>(1);
        assertThatThrownBy(() -> memo.get("key", () -> {
                    throw new OutOfMemoryError();
                }))
                .isInstanceOf(OutOfMemoryError.class);

        assertThat(memo.get("key", () -> "value")).isEqualTo("value");
    }
}
