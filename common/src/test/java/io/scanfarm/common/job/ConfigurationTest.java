package io.scanfarm.common.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
    private static Configuration of(List<String> files, Map<String, String> links) {
        SortedMap<String, byte[]> contents = new TreeMap<>();
        files.forEach(name -> contents.put(name, new byte[] {'a', (byte) 0xe9}));
        return new Configuration(contents, new TreeMap<>(links), List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/abs.h", "../up.h", "a/../../up.h", "a//b.h", "a/./b.h", "a/", "a\0b"})
    void refusesANameThatIsNotPlainlyBelowTheBuildFolder(String name) {
        assertThatThrownBy(() -> of(List.of(name), Map.of())).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> of(List.of(), Map.of(name, "/x"))).isInstanceOf(InputException.class);
    }

    @Test
    void refusesAFileBelowALink() {
        assertThatThrownBy(() -> of(List.of("inc/deep/a.h"), Map.of("inc", "/scanfarm-source")))
                .hasMessageContaining("'inc'");
    }

    @Test
    void refusesMoreThanFitsIntoARequest() {
        SortedMap<String, byte[]> files = new TreeMap<>();
        byte[] mebibyte = new byte[1 << 20];
        IntStream.rangeClosed(0, Configuration.MOST_BYTES >> 20).forEach(i -> files.put("f" + i, mebibyte));

        assertThatThrownBy(() -> new Configuration(files, new TreeMap<>(), List.of()))
                .hasMessageContaining("48.0 MB");
    }

    @Test
    void travelsAsAnOutcomeWithItsBytesUnchanged() {
        Outcome read = Json.read(Json.write(of(List.of("gen/a.h"), Map.of())), Outcome.class);

        assertThat(((Configuration) read).files().get("gen/a.h")).containsExactly('a', 0xe9);
    }

    @Test
    void onlyWhatTheInputsDecideIsCached() {
        assertThat(of(List.of("a.h"), Map.of()).canBeCached()).isTrue();
        assertThat(new Configuration(new TreeMap<>(), new TreeMap<>(), List.of("a generator failed")).canBeCached())
                .isFalse();
        assertThat(new TestRun(List.of(), 1, null).canBeCached()).isFalse();
    }
}
