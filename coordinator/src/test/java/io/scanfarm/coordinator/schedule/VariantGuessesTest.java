package io.scanfarm.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VariantGuessesTest {
    private final VariantGuesses guesses = new VariantGuesses();

    @Test
    void variantsOnlyStayApartIfTheyDifferedOnOneText() {
        String first = guesses.meaningOf("a.c", new VariantGuesses.Last("text", "static"));

        assertThat(guesses.meaningOf("a.c", new VariantGuesses.Last("text", "debug")))
                .isNotEqualTo(first);
        assertThat(guesses.meaningOf("a.c", new VariantGuesses.Last("older text", "older")))
                .isEqualTo(first);
        assertThat(guesses.meaningOf("a.c", VariantGuesses.Last.UNKNOWN)).isEqualTo(first);
        assertThat(guesses.meaningOf("b.c", VariantGuesses.Last.UNKNOWN)).isNotEqualTo(first);
    }
}
