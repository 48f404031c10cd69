package io.scanfarm.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class TextFilesTest {
    @Property(seed = "1")
    void everyEncodingAndLineEndGivesTheSameText(
            @ForAll("lines") List<String> lines,
            @ForAll("encodings") String encoding,
            @ForAll boolean mark,
            @ForAll("ends") String end) {
        String start = mark && encoding.startsWith("UTF") ? "\uFEFF#" : "#";
        byte[] saved = (start + "x" + String.join(end, lines)).getBytes(Charset.forName(encoding));

        assertThat(TextFiles.decode(saved)).isEqualTo("#x" + String.join("\n", lines));
    }

    @Provide
    Arbitrary<List<String>> lines() {
        return Arbitraries.of("größe", "plain", "20 °C", " ").list().ofMaxSize(4);
    }

    @Provide
    Arbitrary<String> encodings() {
        return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252");
    }

    @Provide
    Arbitrary<String> ends() {
        return Arbitraries.of("\n", "\r\n", "\r");
    }
}
