package io.scanfarm.common.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToolsetTest {
    private static final Toolset IMAGE = new Toolset(
            List.of(
                    "/usr/bin/aarch64-linux-gnu-gcc-12",
                    "/usr/bin/aarch64-linux-gnu-gcc",
                    "/usr/bin/gcc",
                    "/opt/sdk/bin/cc"),
            true,
            true,
            "",
            List.of());

    @ParameterizedTest
    @CsvSource({
        "aarch64-linux-gnu-gcc, /usr/bin/aarch64-linux-gnu-gcc",
        "aarch64-linux-gnu-gcc-12, /usr/bin/aarch64-linux-gnu-gcc-12",
        "/opt/cross/bin/aarch64-linux-gnu-gcc, /usr/bin/aarch64-linux-gnu-gcc",
        "gcc-13, /usr/bin/gcc",
        "/opt/sdk/bin/cc, /opt/sdk/bin/cc"
    })
    void findsTheCompilerThatADatabaseMeans(String wanted, String found) {
        assertThat(IMAGE.compilerFor(wanted)).contains(found);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"arm-none-eabi-gcc", "aarch64-poky-linux-gcc", "aarch64-linux-gnu-g++", "/opt/board/bin/gcc"})
    void neverOffersACompilerThatMayHaveAnotherTarget(String wanted) {
        assertThat(IMAGE.compilerFor(wanted)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/x/arm-none-eabi-g++, arm-none-eabi",
        "x86_64-pc-linux-gnu-gcc-12.2, x86_64-linux-gnu",
        "avr-gcc, avr",
        "clang++-19, ''",
        "c99-gcc, ''"
    })
    void readsTheTargetInACompilersName(String compiler, String target) {
        assertThat(Toolset.targetInName(compiler)).isEqualTo(target);
    }
}
