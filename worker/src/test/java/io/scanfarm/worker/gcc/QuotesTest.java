package io.scanfarm.worker.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuotesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "leak of 'stages' | leak of ‘stages’",
                "following 'false' branch (when 'a != b')... | following ‘false’ branch (when ‘a != b’)...",
                "double-'free' of 'p' | double-‘free’ of ‘p’",
                "it can't be, and isn't | it can't be, and isn't",
                "when ‘c == 'a'’ | when ‘c == 'a'’"
            })
    void everyGccQuotesAlike(String printed, String kept) {
        assertThat(Quotes.curly(printed)).isEqualTo(kept);
    }
}
