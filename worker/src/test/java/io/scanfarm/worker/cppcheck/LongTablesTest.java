package io.scanfarm.worker.cppcheck;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

class LongTablesTest {
    private static final String ROWS = "{0x1f, -2, 3u},\n".repeat(10_000);

    private static List<String> left(String source) {
        CompileCommand command = new CompileCommand("/p", "/p/a.c", "gcc", Language.C, List.of());
        return LongTables.empty(PreprocessedUnit.parse("# 1 \"/p/a.c\"\n" + source, command, List.of(), "/scratch"))
                .lines()
                .stream()
                .map(line -> line.number() + " " + line.text().strip())
                .toList();
    }

    @Test
    void aLongTableLosesItsNumbersAndTheCodeBehindItKeepsItsLine() {
        assertThat(left("static const short\nnext[][3] = {\n" + ROWS + "};\nint after;\n"))
                .containsExactly("1 static const short next[][3]", "10003 ;", "10004 int after;");
    }

    @Test
    void aShortTableAndOneWithNamesStay() {
        assertThat(left("int few[] = {1, 2};\n")).containsExactly("1 int few[] = {1, 2}", "1 ;");
        assertThat(left("long named[][3] = {\n" + ROWS + "{sizeof(int)}};\n")).hasSizeGreaterThan(10_000);
    }
}
