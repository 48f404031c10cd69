package io.scanfarm.report.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListCleanupTest {
    /** A {@code ^} marks where something was deleted. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "P() : ^, ^, ^ {}                  | P() {}",
                "P() : ^, y(0) {}                  | P() : y(0) {}",
                "P() : x(0), ^, z{0} {}            | P() : x(0), z{0} {}",
                "P() : x{0}, ^ {}                  | P() : x{0} {}",
                "P() noexcept : ^ /* a, b */ {}    | P() noexcept /* a, b */ {}",
                "P() : ^ = default;                | P() = default;",
                "f(^, b, ^)                        | f(b)",
                "int a[] = {1, ^};                 | int a[] = {1, };",
                "int a[][1] = {{1}, ^ {2}};        | int a[][1] = {{1}, {2}};",
                "case f(1): ^ {}                   | case f(1): {}",
                "x = c ? f() : ^ {};               | x = c ? f() : {};",
                "M(a, , b) ^ \",\" ','               | M(a, , b) \",\" ','"
            })
    void removesOnlyThePunctuationThatADeletionLeftSpare(String marked, String expected) {
        NavigableSet<Integer> gaps = new TreeSet<>();
        StringBuilder text = new StringBuilder();
        marked.chars().forEach(c -> {
            if (c == '^') {
                gaps.add(text.length());
            } else {
                text.append((char) c);
            }
        });

        String cleaned = new String(ListCleanup.apply(text.toString().getBytes(UTF_8), gaps), UTF_8);

        assertThat(cleaned).isEqualToIgnoringWhitespace(expected);
    }
}
