package io.scanfarm.cli.cross;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.snapshot.SystemFolders;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelocationTest {
    private static final Relocation INWARD = new Relocation(Map.of("/src", "/in", "/src/.cache/arm", "/gen"));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/src | /in",
                "/src/a.c:3: error | /in/a.c:3: error",
                "/src/.cache/arm/config.h | /gen/config.h",
                "ROOT=\"/src\" | ROOT=\"/in\"",
                "FLAGS=-I/src/a -isystem/src/b @/src/c | FLAGS=-I/in/a -isystem/in/b @/in/c",
                "/usr/src/a.c | /usr/src/a.c",
                "/usr/lib/my-sdk/src | /usr/lib/my-sdk/src",
                "/src2/a.c /src-old /src.d | /src2/a.c /src-old /src.d",
                "lib/src/a.c | lib/src/a.c"
            })
    void renamesAFolderOnlyWhereItIsMeant(String text, String renamed) {
        assertThat(INWARD.apply(text)).isEqualTo(renamed);
    }

    @Property(tries = 300, seed = "5")
    void anyCheckoutComesBackAsItWas(@ForAll String name) {
        String root = "/home/" + name + "x";
        Relocation inward = new Relocation(Map.of(root, SystemFolders.SOURCE));

        assertThat(inward.apply("-I" + root + "/inc")).isEqualTo("-I/scanfarm-source/inc");
        assertThat(inward.reversed().apply("-I/scanfarm-source/inc")).isEqualTo("-I" + root + "/inc");
    }
}
