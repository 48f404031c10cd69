package io.scanfarm.worker.cppcheck;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.worker.fake.Toolchains;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SystemDefinitionsTest {
    private static final PreprocessedUnit UNIT = PreprocessedUnit.parse(
            """
            # 1 "/libc/io.h" 1 3
            #define UDR0 (*(volatile char *)0xC6)
            #define RAMEND (RAMSTART + 0x7FF)
            #define RAMSTART 0x100
            #define UNTESTED 1
            typedef long int __word_t;
            typedef unsigned int uint_fast8_t;
            typedef int16_t int_least16_t;
            # 1 "/p/a.c" 2
            #define TOP RAMEND
            uint_fast8_t count;
            """, new CompileCommand("/p", "/p/a.c", "gcc", Language.C, List.of()), List.of(), "/scratch");

    @Test
    void cppcheckGetsOnlyTheMacrosThatConditionsTestAndValuesOnlyWhereTheyCount() {
        String header = SystemDefinitions.macros(
                UNIT, Stream.of("#ifdef UDR0\n#elif 1 && \\\n TOP > 9\n#endif\nint x = UNTESTED;\n"));

        assertThat(header.lines().filter(line -> line.startsWith("#define")))
                .containsExactly("#define RAMEND (RAMSTART + 0x7FF)", "#define RAMSTART 0x100", "#define UDR0 UDR0");
    }

    @Test
    void theVaryingIntegerTypesHaveTheSizesThatTheHeadersGive() {
        assertThat(SystemDefinitions.types(UNIT, Toolchains.CORTEX).orElseThrow())
                .contains(
                        "\"uint_fast8_t,std::uint_fast8_t\" sign=\"u\" size=\"4\"",
                        "std::int_least16_t\" sign=\"s\" size=\"2\"");
    }
}
