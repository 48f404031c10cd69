package io.scanfarm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.report.directory.Checkout;
import io.scanfarm.report.directory.ReportReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of refuted finding beside the real bug that looks like it. The sources' comments say which is which. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RefutedIT {
    private static final List<String> HOSTED = List.of("hosted.c", "lists.c");
    private static final List<String> SOURCES =
            List.of("halts.c", "hosted.c", "lists.c", "memory.c", "others.c", "registers.c", "symbols.c");
    private static final String OTHERS = "clangsa clang-tidy cppcheck gcc";
    private static final String GUESSING = "cppcheck-nullPointerRedundantCheck";
    private static final Map<String, String> MARKS = new TreeMap<>();

    private static TestProject project;

    @BeforeAll
    static void createProject(@TempDir Path home) throws IOException {
        project = new TestProject(home);
        for (String name : SOURCES) {
            try (InputStream in = requireNonNull(RefutedIT.class.getResourceAsStream("refuted/" + name))) {
                String text = new String(in.readAllBytes(), UTF_8);
                project.write(name, text);
                List<String> lines = text.lines().toList();
                for (int index = 0; index < lines.size(); index++) {
                    MARKS.put(name + ":" + (index + 1), lines.get(index).replaceFirst(".*// ", ""));
                }
            }
        }
        project.compiledBy(SOURCES.stream()
                .map(name ->
                        (HOSTED.contains(name) ? "gcc" : "arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb") + " -c " + name)
                .toArray(String[]::new));
    }

    @Test
    @Order(1)
    void aUnitsOwnFactsRefuteWhatIsRightAndNoBug() {
        assertThat(project.analyze(OTHERS, "-e", GUESSING).expect(0).err()).contains("scanfarm parse --refuted");

        assertThat(standing())
                .containsAll(marked("BUG", "REFUTED in a program"))
                .doesNotContainAnyElementsOf(marked("REFUTED", "BUG in a program"));
        assertThat(refuted()).containsAll(marked("REFUTED", "BUG in a program"));
    }

    @Test
    @Order(2)
    void theWholeProgramHasTheLastWordAndRerunsNoOtherAnalyzer() {
        project.analyze(OTHERS + " scanfarm", "-e", GUESSING).expect(0);

        assertThat(project.timing().totals().executed()).isEqualTo(SOURCES.size());
        assertThat(standing())
                .containsAll(marked("BUG", "BUG in a program"))
                .doesNotContainAnyElementsOf(marked("REFUTED", "REFUTED in a program"));
        assertThat(refuted()).containsAll(marked("REFUTED", "REFUTED in a program"));
        assertThat(project.run("parse", project.reports.toString(), "--refuted")
                        .expect(0)
                        .out())
                .contains("(refuted, because the path goes on behind 'giveUp', which never returns)");
        assertThat(project.run("parse", project.reports.toString()).expect(2).out())
                .doesNotContain("refuted");
    }

    @Test
    @Order(3)
    void namingACheckerBringsBackItsIdiomsAndNotWhatIsFalse() {
        project.analyze("cppcheck", "-e", "cppcheck-constStatement", "-e", "cppcheck-unknownEvaluationOrder")
                .expect(0);

        assertThat(project.places("cppcheck-constStatement")).containsAnyElementsOf(marked("REFUTED"));
        assertThat(project.places("cppcheck-unknownEvaluationOrder"))
                .isNotEmpty()
                .isSubsetOf(marked("BUG"));
    }

    @Test
    @Order(4)
    void clangsLongShotsStayIfConfirmedOrAskedFor(@TempDir Path home) throws IOException {
        TestProject guesses = new TestProject(home);
        guesses.write("a.c", """
                int step(int);
                int unconfirmed(int *p, int a, int b) {
                  if (p) step(0);
                  if (a) return -1;
                  if (b) return *p;
                  return 0;
                }
                int confirmed(int *p, int a, int b) {
                  if (p) step(0);
                  if (a) return -1;
                  if (b) return -2;
                  return *p;
                }
                int shortPath(int *p, int b) {
                  if (p) step(0);
                  return b ? *p : 0;
                }
                """);
        guesses.compiledBy("gcc -c a.c");

        guesses.analyze("clangsa scanfarm").expect(0);
        assertThat(guesses.places("core.NullDereference")).containsExactlyInAnyOrder("a.c:12", "a.c:16");
        assertThat(guesses.run("parse", guesses.reports.toString(), "--refuted").out())
                .contains("a.c:5:", "its path rests on 3 assumptions");

        guesses.analyze("clangsa").expect(0);
        assertThat(guesses.places("core.NullDereference")).contains("a.c:5");

        guesses.analyze("clangsa scanfarm", "-e", "sensitive").expect(0);
        assertThat(guesses.places("core.NullDereference")).contains("a.c:5");
        assertThat(guesses.places("scanfarm-possible-null")).containsExactlyInAnyOrder("a.c:5", "a.c:16");
    }

    @Test
    @Order(5)
    void cppchecksCarriedValuesAndParseErrorsNeedConfirming(@TempDir Path home) throws IOException {
        TestProject guesses = new TestProject(home);
        guesses.write("a.c", """
                #include <stdlib.h>
                struct entry { int key, value; } table[4];
                int compare(const void *, const void *);
                struct entry *find(int key) {
                  struct entry wanted;
                  wanted.key = key;
                  return bsearch(&wanted, table, 4, sizeof wanted, compare);
                }
                int unset(void) { int value; return value + 1; }
                int certain(void) { return table[4].key; }
                """);
        guesses.write("b.c", "#ifdef __CPPCHECK__\nint f(void) { ( }\n#endif\n");
        guesses.compiledBy("gcc -c a.c", "gcc -c b.c");

        guesses.analyze("cppcheck").expect(0);
        assertThat(guesses.places("cppcheck-uninitvar")).containsExactlyInAnyOrder("a.c:7", "a.c:9");
        assertThat(guesses.places("cppcheck-syntaxError")).containsExactly("b.c:2");

        guesses.analyze("cppcheck scanfarm").expect(0);
        assertThat(guesses.places("cppcheck-uninitvar")).containsExactly("a.c:9");
        assertThat(guesses.places("cppcheck-arrayIndexOutOfBounds")).containsExactly("a.c:10");
        assertThat(guesses.places("cppcheck-syntaxError")).isEmpty();
        assertThat(guesses.blindSpots()).containsExactly("not-parsed b.c");
    }

    @Test
    @Order(6)
    void noAnalyzerReportsWhatAParserGeneratorWrote(@TempDir Path home) throws IOException {
        TestProject scanner = new TestProject(home);
        scanner.write("scan.c", """
                #line 2 "scan.c"
                /* A lexical scanner generated by flex */
                int skeleton(int n) { int zero = 0; return n / zero; }
                #line 1 "scan.l"
                int action(int n) { int zero = 0; return n / zero; }
                """);
        scanner.compiledBy("gcc -c scan.c");

        scanner.analyze("cppcheck").expect(0);
        assertThat(scanner.places("cppcheck-zerodiv")).containsExactly("scan.c:5");

        scanner.analyze("cppcheck", "-e", "cppcheck-zerodiv").expect(0);
        assertThat(scanner.places("cppcheck-zerodiv")).containsExactlyInAnyOrder("scan.c:3", "scan.c:5");
    }

    private static List<String> marked(String... marks) {
        return MARKS.keySet().stream()
                .filter(place -> List.of(marks).contains(MARKS.get(place)))
                .toList();
    }

    private static List<String> standing() {
        return project.findings().stream()
                .filter(finding -> !finding.analyzer().equals("scanfarm"))
                .map(RefutedIT::placeOf)
                .toList();
    }

    private static List<String> refuted() {
        return ReportReader.readRefuted(List.of(project.reports), Checkout.AS_RECORDED).entries().stream()
                .map(entry -> placeOf(entry.finding()))
                .toList();
    }

    private static String placeOf(Finding finding) {
        return Folders.name(finding.location().file()) + ":"
                + finding.location().line();
    }
}
