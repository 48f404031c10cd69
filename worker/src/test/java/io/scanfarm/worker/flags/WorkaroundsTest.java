package io.scanfarm.worker.flags;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.worker.fake.Toolchains;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkaroundsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "error: conflicting types for '__dmb' | -D__dmb=__dmb__scanfarm",
                "error: definition of builtin function '__atomic_load_1' | -D__atomic_load_1=__atomic_load_1__scanfarm",
                "error: non-ASM statement in naked function is not supported | -Dnaked=__used__",
                "error: compile with '-ffixed-point' to enable fixed point types | -ffixed-point",
                "error: passing 'void' to parameter of incompatible type | -U__clang__"
            })
    void anErrorBringsItsWorkaround(String output, String flag) {
        assertThat(Workarounds.next(output, Toolchains.CORTEX, List.of())).contains(flag);
    }

    @Test
    void aMissingHeaderHasNone() {
        assertThat(Workarounds.next("fatal error: 'a.h' file not found", Toolchains.CORTEX, List.of()))
                .isEmpty();
    }

    @Test
    void theyRunOutWhenTheErrorStays() {
        String output = "error: conflicting types for '__x'\nerror: conflicting types for '__x__scanfarm'";
        List<String> flags = new ArrayList<>();
        flags.addAll(Workarounds.next(output, Toolchains.CORTEX, flags));
        flags.addAll(Workarounds.next(output, Toolchains.CORTEX, flags));

        assertThat(Workarounds.next(output, Toolchains.CORTEX, flags)).isEmpty();
    }
}
