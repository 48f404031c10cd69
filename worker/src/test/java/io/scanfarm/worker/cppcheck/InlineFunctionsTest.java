package io.scanfarm.worker.cppcheck;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class InlineFunctionsTest {
    private static List<String> left(String header, String source) {
        return left(InlineFunctions::takeOutOfHeaders, header, source);
    }

    private static List<String> left(UnaryOperator<PreprocessedUnit> takeOut, String header, String source) {
        String output = "# 1 \"/p/a.c\"\n# 1 \"/p/a.h\" 1\n" + header + "# 2 \"/p/a.c\" 2\n" + source;
        CompileCommand command = new CompileCommand("/p", "/p/a.c", "gcc", Language.C, List.of());
        return takeOut.apply(PreprocessedUnit.parse(output, command, List.of(), "/scratch")).lines().stream()
                .map(line -> line.number() + " " + line.text().strip())
                .toList();
    }

    @Test
    void whatStandsRoundAFunctionKeepsItsLine() {
        String header = """
                int before; static inline int
                f(int a) { if (a) { return '}'; }
                  return g("};", ({ 1; })); } int after;
                static __inline__ void h(void) {}
                """;

        assertThat(left(header, "")).containsExactly("1 int before;", "3 int after;");
    }

    @Test
    void theFunctionsThatTheSourceLeadsToAreNotUnused() {
        String header = """
                static inline int inner(void) { return 1; }
                __attribute__((always_inline)) static inline int outer(void) { return inner(); }
                __attribute__((always_inline)) static inline int unused(void) { return outer(); }
                static inline int in_a_table(void) { return 2; }
                """;

        assertThat(left(
                        InlineFunctions::takeOutUnused,
                        header,
                        "int (*f)(void) = in_a_table; int g(void) { return outer(); }\n"))
                .anyMatch(line -> line.contains("int inner("))
                .anyMatch(line -> line.contains("int outer("))
                .anyMatch(line -> line.contains("int in_a_table("))
                .noneMatch(line -> line.contains("unused"));
    }

    @Test
    void typesPrototypesOtherFunctionsAndTheSourcesOwnStay() {
        String header = """
                struct s { int not_inline; } one;
                static inline int declared(void);
                int plain(void) { asm inline ("nop"); }
                """;

        assertThat(left(header, "static inline int own(void) { return 1; }\n"))
                .containsExactly(
                        "1 struct s { int not_inline; }",
                        "1 one;",
                        "2 static inline int declared(void);",
                        "3 int plain(void) { asm inline (\"nop\"); }",
                        "2 static inline int own(void) { return 1; }");
    }
}
