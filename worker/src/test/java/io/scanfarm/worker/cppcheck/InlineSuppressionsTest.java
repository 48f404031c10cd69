package io.scanfarm.worker.cppcheck;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.finding.Location;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InlineSuppressionsTest {
    /** A {@code $} ends a line, and the finding is on the last. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true  | // cppcheck-suppress unusedFunction$void f(void) {}",
                "true  | /* cppcheck-suppress[misra-c2012-8.7, unusedFunction] */$$// Called from assembler.$void f(void) {}",
                "true  | void f(void) {} // cppcheck-suppress unusedFunction ; a handler",
                "true  | // cppcheck-suppress-file unused*$int a;$void f(void) {}",
                "true  | // cppcheck-suppress-begin unusedFunction$int a;$void f(void) {}",
                "false | // cppcheck-suppress-begin unusedFunction$int a;$// cppcheck-suppress-end unusedFunction$void f(void) {}",
                "false | // cppcheck-suppress unusedFunction$int a;$void f(void) {}",
                "false | void g(void) {} // cppcheck-suppress unusedFunction$void f(void) {}",
                "false | // cppcheck-suppress unusedVariable$void f(void) {}"
            })
    void aCommentCoversItsOwnLineAndTheNextCode(boolean covered, String code) {
        String text = code.replace('$', '\n');

        assertThat(new InlineSuppressions(file -> text)
                        .cover(
                                "unusedFunction",
                                new Location("/a.c", (int) text.lines().count(), 0)))
                .isEqualTo(covered);
    }
}
