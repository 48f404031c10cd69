package io.scanfarm.worker.meaning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ChangesTest {
    private static final Map<String, String> BEFORE = Map.of("'f'", "1", "the macro N", "1");

    @Test
    void aChangedMacroIsNamedBeforeTheFunctionsThatUseIt() {
        assertThat(changeTo(Map.of("'f'", "2", "the macro N", "2"))).isEqualTo("the macro N and 'f' changed");
    }

    @Test
    void whatCameOrWentIsNamedIfNothingChanged() {
        assertThat(changeTo(Map.of("'f'", "1", "'g'", "1", "the macro N", "1"))).isEqualTo("it now reaches 'g'");
        assertThat(changeTo(Map.of("'f'", "1"))).isEqualTo("it no longer reaches the macro N");
    }

    private static String changeTo(Map<String, String> now) {
        return Changes.between(BEFORE, new TreeMap<>(now));
    }
}
