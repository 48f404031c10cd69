package io.scanfarm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.engine.finding.Check;
import io.scanfarm.engine.form.Extract;
import io.scanfarm.engine.model.Models;
import io.scanfarm.engine.shared.TooLarge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Analyses each file in {@code src/test/snippets} as a program. A line that ends in "// finds: leak" must have just that finding, and
 * any other line none. A function whose name starts with FN_ or FP_ shows a known miss or false alarm.
 */
class SnippetIT {
    private static final Pattern MARK = Pattern.compile("// finds: ([a-z, -]+)$");
    private static final Pattern FLAGS = Pattern.compile("^// flags: (.*)$", Pattern.MULTILINE);

    @TestFactory
    Stream<DynamicTest> findsWhatIsMarkedAndNothingElse() throws IOException {
        return snippets().stream()
                .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> {
                    Matcher flags = FLAGS.matcher(Files.readString(file));
                    Extract extract = Extract.read(
                            Clang.extract(file, flags.find() ? flags.group(1).split(" ") : new String[0]));
                    List<String> found = new WholeProgram(Models.with(Map.of()), List.of(extract))
                            .findings().stream()
                                    .map(each -> each.finding().location().line() + " "
                                            + each.finding().checker())
                                    .toList();
                    assertThat(found).as(file.toString()).containsExactlyInAnyOrderElementsOf(marksOf(file));
                }));
    }

    @Test
    void aProgramWhoseThreadsMeetEverywhereIsGivenUpAtOnce(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("busy.c"), """
                #include <pthread.h>
                volatile int shared;
                static void *work(void *unused) { %s return unused; }
                int main(void) { pthread_t thread; pthread_create(&thread, 0, work, 0); return shared++; }
                """.formatted("shared++;\n".repeat(3000)));
        Extract extract = Extract.read(Clang.extract(file));

        assertThatThrownBy(() -> new WholeProgram(Models.with(Map.of()), List.of(extract)).findings())
                .isInstanceOf(TooLarge.class)
                .hasMessageContaining("accesses");
    }

    @Test
    void everyCheckerHasASnippet() throws IOException {
        Set<String> marked = new HashSet<>();
        for (Path file : snippets()) {
            marksOf(file).forEach(mark -> marked.add(mark.split(" ")[1]));
        }
        assertThat(marked)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Check.values()).map(Check::checkerName).toList());
    }

    private static List<Path> snippets() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/snippets"))) {
            return files.sorted().toList();
        }
    }

    private static List<String> marksOf(Path file) throws IOException {
        List<String> marks = new ArrayList<>();
        List<String> lines = Files.readAllLines(file);
        for (int index = 0; index < lines.size(); index++) {
            Matcher mark = MARK.matcher(lines.get(index));
            for (String checker : mark.find() ? mark.group(1).split(", ") : new String[0]) {
                marks.add(index + 1 + " scanfarm-" + checker);
            }
        }
        return marks;
    }
}
