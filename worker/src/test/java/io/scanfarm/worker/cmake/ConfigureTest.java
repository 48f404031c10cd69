package io.scanfarm.worker.cmake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.job.Configuration;
import io.scanfarm.worker.sandbox.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigureTest {
    @TempDir
    Path scratch;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(scratch.resolve(name).getParent());
        return Files.writeString(scratch.resolve(name), text, ISO_8859_1);
    }

    private Configuration collect() {
        return Configure.collect(new BuildFolder(new Scratch(scratch, "/scratch")), "/place/arm", List.of());
    }

    @Test
    void keepsWhatACompilerMayReadAtThePathsThatAnalysesSee() throws IOException {
        write("build/compile_commands.json", "[]");
        write("build/CMakeFiles/app.dir/cmake_pch.h", "#include \"/scratch/build/caf\u00e9.h\"");
        write("build/tool", "\177ELF\0");
        for (String name : List.of(
                "CMakeCache.txt",
                "build.ninja",
                "sub/cmake_install.cmake",
                "CMakeFiles/3.25.1/CompilerIdC/id.c",
                "CMakeFiles/CMakeOutput.log")) {
            write("build/" + name, "bookkeeping");
        }

        SortedMap<String, byte[]> files = collect().files();

        assertThat(files).containsOnlyKeys("compile_commands.json", "CMakeFiles/app.dir/cmake_pch.h");
        assertThat(new String(files.get("CMakeFiles/app.dir/cmake_pch.h"), ISO_8859_1))
                .isEqualTo("#include \"/place/arm/caf\u00e9.h\"");
    }

    @Test
    void aLinkIsNamedAndNeverFollowed() throws IOException {
        write("build/compile_commands.json", "[]");
        Path outside = write("outside/private.h", "of the worker").getParent();
        Files.createSymbolicLink(scratch.resolve("build/out"), outside);
        Files.createSymbolicLink(scratch.resolve("build/near"), Path.of("gen/../inc"));

        Configuration configuration = collect();

        assertThat(configuration.files()).containsOnlyKeys("compile_commands.json");
        assertThat(configuration.links()).isEqualTo(Map.of("out", outside.toString(), "near", "/place/arm/inc"));
    }

    @Test
    void aBuildFolderThatIsALinkHoldsNothing() throws IOException {
        Files.createSymbolicLink(
                scratch.resolve("build"),
                write("outside/compile_commands.json", "[]").getParent());

        assertThatThrownBy(this::collect).hasMessageContaining("no compile database");
    }

    @Test
    void theCauseOfAFailureIsCmakesFirstErrorOnOneLine() {
        assertThat(Cmake.cause("""
                CMake Warning at a.cmake:1 (message):
                  never mind

                CMake Error at sub/CMakeLists.txt:7 (message):
                  Could NOT find SQLite3 (missing:
                  SQLite3_LIBRARY)
                Call Stack (most recent call first):
                  CMakeLists.txt:2 (find_package)
                """))
                .isEqualTo("sub/CMakeLists.txt:7: Could NOT find SQLite3 (missing: SQLite3_LIBRARY)");
    }
}
