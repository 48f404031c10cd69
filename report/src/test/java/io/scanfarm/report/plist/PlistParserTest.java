package io.scanfarm.report.plist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.dd.plist.NSDictionary;
import com.dd.plist.NSNumber;
import com.dd.plist.NSString;
import com.dd.plist.XMLPropertyListParser;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PlistParserTest {
    private static final String SAMPLE =
            "<?xml version=\"1.0\"?><!DOCTYPE plist PUBLIC \"a\" \"b\"><plist version=\"1.0\"><!-- a > b --><dict><key>a</key><array><integer> -7 </integer><true/><string/><dict/><string>x &amp;lt; &#x41;<![CDATA[<&>]]>&#66;</string></array></dict></plist>";

    @Provide
    Arbitrary<List<String>> texts() {
        return Arbitraries.of("a", "<", ">", "&", "]", "\"", "é", "😀", " ", "\t", "\n", "&amp;", "<!--")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts))
                .list()
                .ofMaxSize(6);
    }

    @Property(seed = "6")
    void agreesWithTheLibrarysParser(@ForAll("texts") List<String> texts, @ForAll long number) throws Exception {
        NSDictionary root = new NSDictionary();
        root.put("texts", Plists.array(texts, Plists::string));
        root.put("number", new NSNumber(number));
        byte[] xml = Plists.toXml(root);

        assertThat((Object) PlistParser.parse(xml)).isEqualTo(XMLPropertyListParser.parse(xml));
    }

    @Test
    void readsEntitiesCommentsAndEmptyElements() throws IOException {
        assertThat(Plists.items(PlistParser.parse(SAMPLE.getBytes(UTF_8)).get("a")))
                .containsExactly(
                        new NSNumber(-7),
                        new NSNumber(true),
                        new NSString(""),
                        new NSDictionary(),
                        new NSString("x &lt; A<&>B"));
    }

    @Test
    void acceptsBytesThatXmlForbids() throws IOException {
        byte[] xml = "<plist><dict><key>k</key><string>caf\u00e9 \u0001</string></dict></plist>".getBytes(ISO_8859_1);

        assertThat(Plists.text(PlistParser.parse(xml), "k", "")).isEqualTo("caf\uFFFD \uFFFD");
    }

    @Test
    void refusesAFileThatIsCutAnywhere() {
        for (int length = 0; length < SAMPLE.length(); length++) {
            byte[] cut = SAMPLE.substring(0, length).getBytes(UTF_8);
            assertThatThrownBy(() -> PlistParser.parse(cut)).isInstanceOf(IOException.class);
        }
    }

    @Property(seed = "6", tries = 2000)
    void damageGivesAValueOrAnExplanation(
            @ForAll @Size(min = 1, max = 4) List<@IntRange(max = 1 << 16) Integer> edits) {
        byte[] xml = SAMPLE.getBytes(UTF_8);
        edits.forEach(edit -> xml[edit % xml.length] = (byte) "<>/!?&[-a\0".charAt(edit / xml.length % 10));
        try {
            assertThat(PlistParser.parse(xml).count()).isLessThanOrEqualTo(1);
        } catch (IOException e) {
            assertThat(e).hasMessageMatching("(?s).*(at byte \\d+|ends too early|no dictionary)");
        }
    }

    @Test
    void refusesEndlessNesting() {
        assertThatThrownBy(() -> PlistParser.parse(("<plist>" + "<array>".repeat(100_000)).getBytes(UTF_8)))
                .hasMessageContaining("nested too deeply");
    }
}
