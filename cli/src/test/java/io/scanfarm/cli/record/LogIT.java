package io.scanfarm.cli.record;

import static io.scanfarm.cli.support.TestProject.DIVIDE;
import static io.scanfarm.cli.support.TestProject.dividingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.command.DatabaseEntry;
import io.scanfarm.common.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real builds are recorded. */
class LogIT {
    @TempDir
    Path home;

    private TestProject project;

    @BeforeEach
    void createProject() {
        project = new TestProject(home);
        Stream.of("a.c", "b.c", "sub/c d.c")
                .forEach(name ->
                        project.write(name, dividingBy("LANES").replace("share", "f" + Math.abs(name.hashCode()))));
    }

    @Test
    void aParallelBuildWithACrossCompilerAndAResponseFileThatItDeletes() throws IOException {
        project.write("Makefile", """
                all: one two three
                one:
                \techo '-DLANES=0 "-DNAME=a b"' >flags && arm-none-eabi-gcc -mthumb @flags -c a.c -o /dev/null && rm flags
                two:
                \tgcc -MM b.c >/dev/null && env -i PATH=$$PATH gcc -DLANES=1 -c b.c -o b.o && gcc -shared b.o -o b.so
                three:
                \tcd sub && CPATH=.. clang-22 -DLANES=0 -c 'c d.c' -o /dev/null
                """);

        assertThat(record("make -j3"))
                .containsExactly(
                        "arm-none-eabi-gcc -mthumb -DLANES=0 '-DNAME=a b' -c a.c -o /dev/null",
                        "gcc -DLANES=1 -c b.c -o b.o",
                        "clang-22 -DLANES=0 -c 'c d.c' -o /dev/null -I ..");
        project.analyze("clangsa").expect(0);
        assertThat(project.places(DIVIDE)).containsExactly("a.c:1", "sub/c d.c:1");
    }

    @Test
    void aWrappersInnerCallCountsAndCcacheGivesTheSameOnAHit() throws IOException {
        project.writeProgram("board-gcc", "gcc -DLANES=0 \"$@\"");
        project.variables.put("CCACHE_DIR", home.resolve("ccache").toString());
        String build = "./board-gcc -c a.c; ccache gcc -DLANES=1 -c b.c";

        assertThat(record(build))
                .containsExactly("gcc -DLANES=0 -c a.c", "gcc -DLANES=1 -c b.c")
                .isEqualTo(record(build));
    }

    @Test
    void aStaticCallerAndAStaticCompilerAreBothSeen() throws IOException {
        project.write(
                "tool.c",
                "#include <unistd.h>\nint main(int n, char **words) { return n == 2 && execlp(\"gcc\", \"gcc\", \"-DLANES=0\", \"-c\", words[1], (char *)0); }\n");
        record("gcc -static tool.c -o builder && cp builder vendor-cc");

        assertThat(record("./builder a.c && ./vendor-cc -c b.c"))
                .containsExactly("gcc -DLANES=0 -c a.c", "vendor-cc -c b.c");
    }

    @Test
    void anIdleBuildKeepsTheDatabaseAndAFailedOneSaysSo() throws IOException {
        List<String> first = record("gcc -DLANES=0 -c a.c");

        assertThat(record("true")).hasSize(1).isEqualTo(first);
        assertThat(project.run("log", "-q", "-b", "gcc -c a.c").expect(1).err()).contains("LANES", "the build failed");
    }

    @Test
    void aMakefileProjectIsToldHowAndAMesonProjectIsConfigured() {
        project.write("Makefile", "");
        assertThat(project.run("analyze", ".", "-o", project.reports.toString())
                        .expect(1)
                        .err())
                .contains("scanfarm log -b \"make clean && make\"");

        project.write("meson.build", "project('p', 'c')\nlibrary('p', 'a.c', c_args: '-DLANES=0')\n");
        for (int run = 0; run < 2; run++) {
            project.run("analyze", ".", "-o", project.reports.toString(), "--analyzers", "clangsa")
                    .expect(0);
        }

        assertThat(project.places(DIVIDE)).containsExactly("a.c:1");
        assertThat(project.executed()).isEmpty();
    }

    /** The commands, without their compilers' folders. */
    private List<String> record(String build) throws IOException {
        project.run("log", "-q", "-b", build).expect(0);
        return Stream.of(Json.read(
                        Files.readAllBytes(project.root.resolve("compile_commands.json")), DatabaseEntry[].class))
                .map(entry -> entry.command().replaceFirst("^/\\S*/", ""))
                .toList();
    }
}
