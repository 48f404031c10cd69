package io.scanfarm.worker.preprocess;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.finding.Location;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class PreprocessedUnitTest {
    private static final CompileCommand UNIT = new CompileCommand("/p/build", "/p/a.c", "gcc", Language.C, List.of());
    private static final String OUTPUT = """
            # 0 "/p/a.c"
            # 0 "<built-in>"
            #define __GNUC__ 12
            # 1 "/scratch/target-types.h" 1
            #define OURS 1
            # 0 "<command-line>" 2
            # 1 "/p/a.c"
            # 1 "/usr/include/limits.h" 1 3 4
            #define MAX(a,b) ((a) > (b))
            #define GONE 1
            #undef GONE
            typedef int word;
            # 2 "/p/a.c" 2
            # 1 "../sdk/gr\\303\\266\\"sse.h" 1 3
            #define SLOTS 4
            # 3 "/p/a.c" 2

            int *p =
            # 4 "/p/a.c" 3 4
                 ((void *)0)
            # 4 "/p/a.c"
                 ;
            """;

    @Test
    void tellsTheProjectsLinesFromTheSystemsAndJoinsWhatGccBroke() {
        PreprocessedUnit unit = parse(OUTPUT);

        assertThat(unit.lines())
                .containsExactly(
                        new PreprocessedUnit.Line("/p/sdk/grö\"sse.h", 1, "#define SLOTS 4"),
                        new PreprocessedUnit.Line("/p/a.c", 4, "int *p = ((void *)0) ;"));
        assertThat(unit.files()).containsExactly("/p/a.c", "/p/sdk/grö\"sse.h");
        assertThat(unit.systemMacros())
                .containsExactly(Map.entry("MAX", new PreprocessedUnit.Macro("MAX(a,b)", "((a) > (b))")));
        assertThat(unit.systemCode()).isEqualTo("typedef int word;\n");
    }

    @Test
    void aBranchThatLeftNothingInTheOutputIsSkipped() {
        String source = "#if 0\nint a;\n#ifdef B\n#endif\n#else\nint c;\n#endif\nint d;\n";
        Branches branches = new Branches(parse("# 6 \"/p/a.c\"\nint c;\n\nint d;\n"), file -> source);

        assertThat(IntStream.rangeClosed(1, 8).filter(line -> branches.skips(new Location("/p/a.c", line, 1))))
                .containsExactly(2, 3, 4);
    }

    @Property(seed = "14")
    void anyOutputGivesOnlyLinesThatAreNotBlank(@ForAll("outputs") List<String> pieces) {
        assertThat(parse(String.join("", pieces)).lines())
                .noneMatch(line -> line.text().isBlank());
    }

    @Provide
    Arbitrary<List<String>> outputs() {
        return Arbitraries.of(
                        "# 1 \"a\" 1 3\n",
                        "# 2 \"b\" 2\n",
                        "# 3 \"\\000\\\"\n",
                        "#define ",
                        "#undef ",
                        "(",
                        ")",
                        "x",
                        " ",
                        "\n")
                .list()
                .ofMaxSize(20);
    }

    private static PreprocessedUnit parse(String output) {
        return PreprocessedUnit.parse(output, UNIT, List.of("/p/sdk"), "/scratch");
    }
}
