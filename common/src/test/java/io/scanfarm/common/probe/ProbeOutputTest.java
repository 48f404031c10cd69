package io.scanfarm.common.probe;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.process.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbeOutputTest {
    private static final String GCC = """
            Target: arm-none-eabi
             /usr/lib/gcc/arm-none-eabi/12.2.1/cc1 -E -quiet -D__USES_INITFINI__ -D BOARD=2 /dev/null -mcpu=cortex-m4 -march=armv7e-m -mlibarch=armv7e-m -mthumb -fpack-struct -O2
            #include <...> search starts here:
             relative/include
             /usr/lib/gcc/arm-none-eabi/12.2.1/include
             /usr/include/newlib
            End of search list.
            """;

    private static final CompilerHost HOST = new CompilerHost() {
        @Override
        public Processes.Output run(List<String> command, String directory) {
            throw new UnsupportedOperationException("the test has the output");
        }

        @Override
        public String canonical(String path) {
            return path;
        }

        @Override
        public boolean exists(String path) {
            return path.endsWith("/omp.h");
        }
    };

    @Test
    void readsTheTargetTheFoldersAndWhatTheDriverAdds() {
        Toolchain toolchain = parse(Language.C, "#define __GNUC__ 12\n#define EMPTY\n#define MAX(a,b) a > b\n", GCC)
                .orElseThrow();

        assertThat(toolchain.triple()).isEqualTo("arm-none-eabi");
        assertThat(toolchain.includesBeforeBuiltins()).containsExactly("/build/relative/include");
        assertThat(toolchain.includesAfterBuiltins()).containsExactly("/usr/include/newlib");
        assertThat(toolchain.libraryHeaders()).containsExactly("/usr/lib/gcc/arm-none-eabi/12.2.1/include/omp.h");
        assertThat(Flag.words(toolchain.impliedFlags()))
                .containsExactly("-D__USES_INITFINI__", "-DBOARD=2", "-mthumb", "-fpack-struct");
        assertThat(toolchain.macros()).contains(Map.entry("EMPTY", ""), Map.entry("MAX(a,b)", "a > b"));
    }

    @ParameterizedTest
    @CsvSource({
        "C, __GNUC__ 12, GCC gnu89",
        "C, __GNUC__ 12;__STDC_VERSION__ 201112L;__STRICT_ANSI__ 1, GCC c11",
        "CXX, __GNUC__ 4;__clang_major__ 22;__cplusplus 202002L, CLANG gnu++20"
    })
    void theMacrosTellTheFamilyAndTheStandard(Language language, String macros, String expected) {
        Toolchain toolchain = parse(language, "#define " + macros.replace(";", "\n#define "), GCC)
                .orElseThrow();

        assertThat(toolchain.family() + " " + toolchain.standard()).isEqualTo(expected);
    }

    @Test
    void anotherKindOfCompilerGivesNothing() {
        assertThat(parse(Language.C, "#define __ICCARM__ 9\n", GCC)).isEmpty();
    }

    private static Optional<Toolchain> parse(Language language, String stdout, String stderr) {
        return ProbeOutput.parse(
                "cc",
                language,
                List.of(Flag.of("-mcpu=cortex-m4")),
                Path.of("/build"),
                new Processes.Output(0, stdout, stderr),
                HOST);
    }
}
