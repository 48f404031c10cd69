package io.scanfarm.worker.idiom;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import io.scanfarm.worker.fake.Toolchains;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each idiom beside the real bug that looks like it. In the code, {@code $} ends a line, and the finding is on the last. */
class IdiomsTest {
    private static final String FILE = "/p/a.c";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "true  | '1<<31'      | uint32_t bits;$bits = 1 << 31;",
                "true  | '0xFFFF<<16' | int f(void) {$return 0xFFFF << 16;",
                "false | '3<<31'      | uint32_t bits;$bits = 3 << 31;",
                "false | '1<<31'      | uint64_t wide;$wide = 1 << 31;",
                "false | '1<<31'      | long long mask = 1 << 31;",
                "false | 'x+1'        | x = x + 1;"
            })
    void aShiftIntoTheSignBit(boolean quiet, String expression, String code) {
        assertThat(isIdiom(
                        "cppcheck-integerOverflow", "Signed integer overflow for expression " + expression + ".", code))
                .isEqualTo(quiet);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "true  | cppcheck-constStatement | Found unused member access. | struct P { volatile unsigned status; int n; };$p->status;",
                "true  | cppcheck-constStatement | Found unused member access. | typedef const volatile int ro; struct P { ro status; };$p->status;",
                "true  | cppcheck-constStatement | Found unused member access. | void f(int n, volatile Port *p) {$p->status;",
                "false | cppcheck-constStatement | Found unused member access. | struct P { volatile unsigned status; int n; };$p->n;",
                "false | cppcheck-constStatement | Found suspicious operator '==' | volatile int flag;$flag == 1;",
                "true  | cppcheck-selfAssignment | Redundant assignment of 'r' to itself. | volatile int r;$r = r;",
                "false | cppcheck-selfAssignment | Redundant assignment of 'r' to itself. | int r; volatile int q = r;$r = r;",
                "true  | deadcode.DeadStores | Value stored to 'x' is never read | int x;$x = (*(volatile unsigned *)0x40);",
                "false | deadcode.DeadStores | Value stored to 'x' is never read | volatile int r;$x = check(r);",
                "false | deadcode.DeadStores | Value stored to 'x' is never read | int y;$x = y;",
                "true  | security.ArrayBound | Out of bound access to memory after the end of 'start' | extern unsigned start;$*p++ = 0;",
                "true  | security.ArrayBound | Out of bound access to memory after the end of 'start' | extern void (*start)(void);$(*p)();",
                "false | security.ArrayBound | Out of bound access to memory after the end of 'start' | extern unsigned start[4];$*p++ = 0;",
                "false | security.ArrayBound | Out of bound access to memory after the end of 'start' | unsigned start;$*p++ = 0;",
                "true  | alpha.unix.cstring.OutOfBounds | Memory copy function overflows | extern int load;$memcpy(to, &load, 64);",
                "false | alpha.unix.cstring.OutOfBounds | Memory copy function overflows | int load;$memcpy(to, &load, 64);",
                "true  | security.ArrayBound | Out of bound access to memory preceding the field 'node' | struct T { int id; struct N node; };$t->id = 0;",
                "true  | security.ArrayBound | Out of bound access to memory preceding the field 'node' | struct T { int id; void *node[2]; };$t->id = 0;",
                "false | security.ArrayBound | Out of bound access to memory preceding the field 'node' | struct T { int id; void *node[2]; };$t->node[i] = 0;",
                "true  | gcc-infinite-loop | infinite loop | for (;;);",
                "true  | gcc-infinite-loop | infinite loop | while (1) {}",
                "false | gcc-infinite-loop | infinite loop | while (i < 1) {}",
                "false | gcc-infinite-loop | infinite loop | for (i = 0; i < n; ) {}",
                "true  | security.PointerSub | Subtraction | extern char a[], b[];$n = b - a;",
                "true  | security.PointerSub | Subtraction | extern char _end; char top;$n = &top - (char *)&_end;",
                "false | security.PointerSub | Subtraction | extern char a[4], b[4];$n = b - a;",
                "false | security.PointerSub | Subtraction | extern int a, b; int a;$n = &b - &a;",
                "true  | cppcheck-incorrectLogicOperator | Logical conjunction always evaluates to false: 0 && !(0). | if (0 && !0) {}",
                "false | cppcheck-incorrectLogicOperator | Logical conjunction always evaluates to false: x < 0 && x > 1. | if (x) {}",
                "true  | cppcheck-constStatement | begins with numeric constant. | return ({ check(); 0; });",
                "true  | clang-diagnostic-implicit-function-declaration | call to undeclared library function '__sev' | __sev();",
                "false | clang-diagnostic-implicit-function-declaration | call to undeclared library function 'free' | free(p);"
            })
    void aStatement(boolean quiet, String checker, String message, String code) {
        assertThat(isIdiom(checker, message, code)).isEqualTo(quiet);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true  | extern unsigned start;$extern unsigned end;$p < &end;",
                "false | static unsigned start;$static unsigned end;$p < &end;",
                "false | extern unsigned start[8];$extern unsigned end[8];$p < end;"
            })
    void comparedAddresses(boolean quiet, String code) {
        String declared = "Variable declared here.";

        assertThat(isIdiom("cppcheck-comparePointers", "", code, step(1, 17, declared), step(2, 17, declared)))
                .isEqualTo(quiet);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "true  | 1 | if ((p) == 0) { stop(); for ( ; ; ) ; };$*p = 1;",
                "true  | 1 | if (!p) {$while (1) {}$}$*p = 1;",
                "false | 1 | if (!p) { log(); }$for (;;);$*p = 1;",
                "false | 1 | if (!p) { if (debug) for (;;); }$*p = 1;",
                "false | 2 | *p = 1;$if (!p) { for (;;); }"
            })
    void anAssertionThatHalts(boolean quiet, int line, String code) {
        Step assumption = step(line, 1, "Assuming that condition '!p' is not redundant");

        assertThat(isIdiom("cppcheck-nullPointerRedundantCheck", "", code, assumption))
                .isEqualTo(quiet);
    }

    private static Step step(int line, int column, String message) {
        return Step.at(new Location(FILE, line, column), message);
    }

    private static boolean isIdiom(String checker, String message, String code, Step... before) {
        String source = code.replace('$', '\n');
        Step last = step((int) source.lines().count(), 1, message);
        Finding finding = new Finding(
                checker.split("-")[0],
                checker,
                Severity.HIGH,
                "",
                message,
                last.location(),
                "",
                Stream.concat(Stream.of(before), Stream.of(last)).toList(),
                List.of(),
                List.of(),
                List.of(),
                false);
        CompileCommand unit = new CompileCommand("/p", FILE, "gcc", Language.C, List.of());
        return Idioms.isIdiom(
                finding,
                new UnitCode(
                        Toolchains.CORTEX,
                        file -> source,
                        () -> PreprocessedUnit.parse(source, unit, List.of(), "/scratch")));
    }
}
