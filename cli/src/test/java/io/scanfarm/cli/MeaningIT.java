package io.scanfarm.cli;

import static io.scanfarm.cli.support.TestProject.DIVIDE;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.finding.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clang's results are reused when an edit cannot change them, and only then. */
class MeaningIT {
    private static final String HEADER = """
            #define ZERO 0
            int *fetch(void);
            void use(int *p);
            void stop(void);
            static inline int step(void) { return 1; }
            """;

    private static final String SOURCE = """
            #include "a.h"
            int by_macro(int n) { int d = ZERO; return n / d; }
            int by_line(int n) { int d = __LINE__ - 3; return n / d; }
            int by_inline(int n) { return n / (step() - 1); }
            void by_attribute(void) { use(0); }
            int by_noreturn(int *p) { if (!p) stop(); return *p; }
            struct packet { char kind; int size; };
            int by_pragma(int n) { int d = (int)sizeof(struct packet) - 5; return n / d; }
            int by_origin(int *p) { int none = p == 0; if (none) fetch(); return *p; }
            #ifdef __cplusplus
            int by_overload(int n) { return n / pick(1); }
            int by_specialisation(int n) { return n / width<char>(); }
            #endif
            """;

    private static final String OVERLOADS = """
            #ifdef __cplusplus
            inline int pick(long) { return 1; }
            template <class T> int width() { return 1; }
            #endif
            """;

    private static final List<Edit> EDITS = List.of(
            new Edit("#define ZERO", "/* A remark. */\n#define ZERO"),
            new Edit("int *fetch", "#define UNUSED 1\nint unused(void);\nint *fetch"),
            new Edit("ZERO 0", "ZERO 1"),
            new Edit("{ return 1; }\n#ifdef", "{ return 2; }\n#ifdef"),
            new Edit("int by_line", "\nint by_line"),
            new Edit("int by_noreturn", "\n\n// Moved.\nint by_noreturn"),
            new Edit("int d = ZERO; ", "int d =\n  ZERO;\n"),
            new Edit("void stop(void);", "void stop(void);\nvoid stop(void) __attribute__((noreturn));"),
            new Edit("void use(int *p);", "void use(int *p);\nvoid use(int *p) __attribute__((nonnull));"),
            new Edit("struct packet {", "#pragma pack(1)\nstruct packet {"),
            new Edit(
                    "int by_origin(int *p) { int none = p == 0;",
                    "#define NONE(p) p == 0\n" + "int by_origin(int *p) { int none = NONE(p);"));

    private static final List<Edit> CPP_EDITS = List.of(
            new Edit("template <class T>", "inline int pick(int) { return 0; }\ntemplate <class T>"),
            new Edit("int by_specialisation", "template <> int width<char>() { return 0; }\nint by_specialisation"));

    @TempDir
    Path home;

    private TestProject project;

    private record Edit(String from, String to) {}

    @BeforeEach
    void createProject() {
        project = new TestProject(home);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.c", "a.cpp"})
    void afterEachEditTheReportEqualsAFreshOneByteForByte(String source) throws IOException {
        List<Edit> edits = new ArrayList<>(EDITS);
        if (source.endsWith(".cpp")) {
            edits.addAll(CPP_EDITS);
        }
        Collections.shuffle(edits, new Random(source.length()));
        project.write("a.h", HEADER + OVERLOADS);
        project.write(source, SOURCE);
        project.compiledBy((source.endsWith(".c") ? "gcc" : "g++") + " -c " + source);
        project.analyze("clangsa").expect(0);
        Set<List<String>> verdicts = new HashSet<>();
        int reused = 0;
        for (Edit edit : edits) {
            assertThat(apply(edit, "a.h") || apply(edit, source))
                    .as("%s applies", edit)
                    .isTrue();
            project.analyze("clangsa").expect(0);
            if (project.executed().isEmpty()) {
                reused++;
                Map<String, String> cached = plists();
                project.analyze("clangsa", "--no-cache").expect(0);
                assertThat(cached).as("after %s", edit).isNotEmpty().isEqualTo(plists());
            }
            verdicts.add(project.findings().stream().map(Finding::checker).toList());
        }
        assertThat(reused).isGreaterThanOrEqualTo(2);
        assertThat(verdicts).hasSizeGreaterThan(2);
    }

    @Test
    void aFindingMovesWithItsLineAndAChangedMacroRerunsOnlyWhatReachesIt() {
        twoUnits();
        project.analyze("clangsa").expect(0);

        project.write("a.c", "// A remark.\n\n#include \"a.h\"\n" + TestProject.dividingBy("ZERO"));
        project.write("a.h", "int unused(void);\n#define ZERO 0\n");
        project.analyze("clangsa").expect(0);
        assertThat(project.executed()).isEmpty();
        assertThat(project.places(DIVIDE)).containsExactly("a.c:4");
        project.analyze("clangsa", "--verify-cache", "1").expect(0);

        project.write("a.h", "#define ZERO 1\n");
        project.analyze("clangsa").expect(0);
        assertThat(project.executed()).containsExactly("a.c clangsa");
        assertThat(project.places(DIVIDE)).isEmpty();
        assertThat(project.run("cache", "explain", "a.c").expect(0).out()).contains("the macro ZERO");
    }

    @Test
    void atTheByteLevelARemarkRerunsItsReaders() {
        twoUnits();
        project.analyze("clangsa", "--reuse", "bytes").expect(0);
        project.write("a.h", "// A remark.\n#define ZERO 0\n");

        project.analyze("clangsa", "--reuse", "bytes").expect(0);

        assertThat(project.executed()).containsExactly("a.c clangsa", "b.c clangsa");
    }

    @Test
    void variantsThatMeanTheSameRunOnce() {
        project.write("a.c", TestProject.dividingBy("VALUE"));
        project.compiledBy("gcc -DVALUE=0 -c a.c", "gcc -DVALUE=0 -DSHARED -c a.c", "gcc -DVALUE=1 -c a.c");

        project.analyze("clangsa", "-j", "1").expect(0);

        assertThat(project.executed()).hasSize(2);
        assertThat(project.places(DIVIDE)).contains("a.c:1");
    }

    @Test
    void aCallerRerunsOnlyIfTheMeaningOfWhatItImportsChanges() {
        project.write("a.c", "int value(void);\n" + TestProject.dividingBy("value()"));
        project.write("b.c", "int value(void) { return 0; }\n");
        project.compiledBy("gcc -c a.c", "gcc -c b.c");
        project.analyze("clangsa", "--ctu").expect(0);

        project.write("b.c", "// A remark.\n\nint value(void) { return 0; }\n");
        project.analyze("clangsa", "--ctu").expect(0);
        assertThat(project.executed()).doesNotContain("a.c clangsa");
        List<Finding> reused = project.findings();
        project.analyze("clangsa", "--ctu", "--no-cache").expect(0);
        assertThat(reused).isNotEmpty().isEqualTo(project.findings());

        project.write("b.c", "// A remark.\n\nint value(void) { return 1; }\n");
        project.analyze("clangsa", "--ctu").expect(0);
        assertThat(project.places(DIVIDE)).isEmpty();
    }

    @Test
    void aSplitUnitHasTheFindingsOfAllItsFunctions() {
        StringBuilder source = new StringBuilder("/*" + " ".repeat(70_000) + "*/\n");
        for (int function = 0; function < 12; function++) {
            source.append(TestProject.dividingBy("0").replace("share", "share" + function));
        }
        project.write("a.c", source.toString());
        project.compiledBy("gcc -c a.c");
        project.analyze("clangsa").expect(0);
        List<Finding> whole = project.findings();

        project.analyze("clangsa", "--split-functions").expect(0);

        assertThat(project.timing().steps()).hasSize(4);
        assertThat(project.findings()).hasSize(12).isEqualTo(whole);
    }

    private void twoUnits() {
        project.write("a.h", "#define ZERO 0\n");
        project.write("a.c", "#include \"a.h\"\n" + TestProject.dividingBy("ZERO"));
        project.write("b.c", "#include \"a.h\"\n" + TestProject.dividingBy("1"));
        project.compiledBy("gcc -c a.c", "gcc -c b.c");
    }

    private boolean apply(Edit edit, String file) throws IOException {
        String text = Files.readString(project.root.resolve(file));
        int at = text.indexOf(edit.from());
        if (at >= 0) {
            project.write(
                    file,
                    text.substring(0, at)
                            + edit.to()
                            + text.substring(at + edit.from().length()));
        }
        return at >= 0;
    }

    private Map<String, String> plists() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        for (String name : TestProject.filesIn(project.reports)) {
            if (name.endsWith(".plist")) {
                contents.put(name, Files.readString(project.reports.resolve(name)));
            }
        }
        return contents;
    }
}
