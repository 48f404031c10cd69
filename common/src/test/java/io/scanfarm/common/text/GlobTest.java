package io.scanfarm.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource({
        "*/vendor/*,/p/vendor/deep/a.c,true",
        "/p/vendor,/p/vendor/a.c,true",
        "/p/vendor,/p/vendors/a.c,false",
        "/p/?.c,/p/a.c,true",
        "/p/[!a].c,/p/a.c,false",
        "/p/[a-c].c,/p/b.c,true",
        "/p/a+b(1).c,/p/a+b(1).c,true",
        "/p/[x,/p/[x,true"
    })
    void matchesAsCodeCheckerDoes(String glob, String path, boolean matches) {
        assertThat(new Glob(glob).matches(path)).isEqualTo(matches);
    }

    @Property(seed = "1")
    void anyTextIsAPatternThatMatchesWithAStarInItsPlace(@ForAll("texts") String text) {
        assertThat(new Glob(text).toString()).isEqualTo(text);
        assertThat(new Glob(text.replaceAll("[\\[\\]]", "*")).matches(text)).isTrue();
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().withChars("az/.*?[]!-^\\&$(").ofMaxLength(10);
    }
}
