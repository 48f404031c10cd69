package io.scanfarm.common.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.InputException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ShellWordsTest {
    @Property(seed = "1")
    void splittingUndoesJoining(@ForAll("words") List<String> words) {
        assertThat(ShellWords.split(ShellWords.join(words))).isEqualTo(words);
    }

    @Provide
    Arbitrary<List<String>> words() {
        return Arbitraries.strings()
                .withChars("ab \t\n'\"\\$`*;é=-")
                .ofMaxLength(8)
                .list()
                .ofMaxSize(6);
    }

    @Test
    void readsQuotesAndEscapesAsAShellDoes() {
        assertThat(ShellWords.split("gcc -DA=\\\"a\\ b\\\" \"-DB=\\\"x\\n\\\"\" '-DC=\\' \"\" $HOME \\\n -c"))
                .containsExactly("gcc", "-DA=\"a b\"", "-DB=\"x\\n\"", "-DC=\\", "", "$HOME", "-c");
    }

    @Test
    void refusesAnOpenQuote() {
        assertThatThrownBy(() -> ShellWords.split("gcc \"a.c"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("never closed");
    }
}
