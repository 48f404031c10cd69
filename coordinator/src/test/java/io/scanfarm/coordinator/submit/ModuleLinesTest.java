package io.scanfarm.coordinator.submit;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModuleLinesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "module;$#include <a.h>$export module app.core; export import :part;$import  other ; | app.core | app.core:part other",
                "export module app : part;$module :private;                                         | app:part | ",
                "module app:detail;$import :part;                                                   | app:detail | app:part",
                "module app [[deprecated]];                                                         |          | app",
                "// import a;$/* $import b; */ auto s = R\"($import c;)\";$int import = 1; module.x; |          | ",
                "import <vector>;$import \"a.h\";                                                   |          | "
            })
    void findsWhatAFileProvidesAndImports(String source, String provides, String imports) {
        ModuleLines lines = ModuleLines.of(source.replace('$', '\n'));

        assertThat(lines.provides()).isEqualTo(Optional.ofNullable(provides));
        assertThat(String.join(" ", lines.imports())).isEqualTo(requireNonNullElse(imports, ""));
    }

    @Property(seed = "15")
    void nothingInACommentCounts(@ForAll("code") List<String> pieces) {
        assertThat(ModuleLines.of("/*" + String.join("", pieces) + " */\nimport real;")
                        .imports())
                .containsExactly("real");
    }

    @Provide
    Arbitrary<List<String>> code() {
        return Arbitraries.of("import ", "export ", "module ", "a", ":", ";", "\n", "\"", "//")
                .list()
                .ofMaxSize(12);
    }
}
