package io.scanfarm.common.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemoTest {
    @Test
    void onlyWhatNobodyAskedForBetweenTwoSweepsIsForgotten() {
        Memo<String, String> memo = new Memo<>(10);
        memo.get("idle", () -> "first");
        memo.get("used", () -> "first");
        memo.forgetIdle();
        memo.get("used", () -> "second");
        memo.get("new", () -> "first");

        memo.forgetIdle();

        assertThat(memo.get("idle", () -> "again")).isEqualTo("again");
        assertThat(memo.get("used", () -> "again")).isEqualTo("first");
        assertThat(memo.get("new", () -> "again")).isEqualTo("first");
    }
}
