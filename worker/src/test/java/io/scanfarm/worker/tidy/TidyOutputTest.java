package io.scanfarm.worker.tidy;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TidyOutputTest {
    private static final CompileCommand UNIT = new CompileCommand("/p", "/p/a.cpp", "g++", Language.CXX, List.of());

    @Test
    void readsNotesAliasesFixesAndPromotion() {
        List<TidyOutput.Diagnostic> diagnostics = TidyOutput.parse("""
                inc/a:b.h:3:7: error: use nullptr [modernize-use-nullptr,hicpp-use-nullptr,-warnings-as-errors]
                    3 |   p = 0; // a.c:1:1: warning: only a comment [fake]
                      |       ^
                      |       nullptr
                /p/a.cpp:9:1: note: expanded from macro 'M'
                    9 | M
                      | ^
                note: this fix will not be applied because it overlaps with another fix
                warning: no place [misc-x]
                """, UNIT);

        assertThat(diagnostics).hasSize(2);
        assertThat(diagnostics.get(0).findings())
                .extracting(Finding::checker)
                .containsExactly("modernize-use-nullptr", "hicpp-use-nullptr");
        Finding first = diagnostics.get(0).findings().get(0);
        assertThat(first.location()).isEqualTo(new Location("/p/inc/a:b.h", 3, 7));
        assertThat(first.promoted()).isTrue();
        assertThat(first.steps()).extracting(Step::message).containsExactly("expanded from macro 'M'", "use nullptr");
        assertThat(first.notes()).containsExactly(Step.at(first.location(), "nullptr (fixit)"));
        assertThat(diagnostics.get(1).location()).isEqualTo(new Location("/p/a.cpp", 1, 1));
    }

    @Property(seed = "1")
    void noMessageLosesItsFinding(@ForAll("messages") String message) {
        List<TidyOutput.Diagnostic> diagnostics = TidyOutput.parse(
                "/p/a.cpp:1:2: warning: x" + message + "x [misc-a]\n    1 | int a[n];\n      |  ^\n", UNIT);

        assertThat(diagnostics).singleElement().satisfies(diagnostic -> {
            assertThat(diagnostic.checks()).containsExactly("misc-a");
            assertThat(diagnostic.message()).isEqualTo("x" + message + "x");
        });
    }

    @Provide
    Arbitrary<String> messages() {
        return Arbitraries.of("'a[0]'", " [x] y", ": ", "ö", "\nsecond line", "|")
                .list()
                .ofMaxSize(5)
                .map(parts -> String.join("", parts));
    }
}
