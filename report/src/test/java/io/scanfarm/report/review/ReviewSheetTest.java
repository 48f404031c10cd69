package io.scanfarm.report.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.scanfarm.common.digest.Digest;
import io.scanfarm.report.SampleReport;
import io.scanfarm.report.export.Selection;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewSheetTest {
    private static final String HASH = Digest.md5("zero");

    @TempDir
    Path home;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hash,review_status,reason\n#,false_positive,\"a, b\"\n",
                "sep=;\nReason;Notes;Review Status;Hash\na, b;x;False positive;#\n;;;\n",
                "Sprint 12\n\nHASH\tStatus\tComment\n # \tsuppress\ta, b"
            })
    void readsWhatSpreadsheetsSave(String text) {
        assertThat(ReviewSheet.parse(text.replace("#", HASH), "s.csv"))
                .extracting(ReviewSheet.Row::hash, ReviewSheet.Row::status, ReviewSheet.Row::reason)
                .containsExactly(tuple(HASH, ReviewStatus.FALSE_POSITIVE, "a, b"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.23E+31,confirmed,x|format the column as text",
                "#,maybe,x|row 2: there is no review status",
                "#,confirmed,a, b|more cells",
                "#,confirmed,\"open|not valid CSV"
            })
    void aWrongRowIsNamed(String row, String message) {
        assertThatThrownBy(() -> ReviewSheet.parse("hash,status,reason\n" + row.replace("#", HASH), "s.csv"))
                .hasMessageContaining(message);
    }

    @Test
    void aCodePageIsNoticedAndCanBeNamed() throws IOException {
        Path sheet = Files.writeString(
                home.resolve("s.csv"),
                "hash;status;reason\n" + HASH + ";confirmed;ошибка",
                Charset.forName("windows-1251"));

        assertThat(CodePages.isGuessed(sheet)).isTrue();
        assertThat(ReviewSheet.read(sheet, "cp1251").get(0).reason()).isEqualTo("ошибка");
        assertThatThrownBy(() -> RuleEditor.apply(sheet, List.of())).hasMessageContaining("not UTF-8");
    }

    @Provide
    Arbitrary<String> cells() {
        return Arbitraries.strings().withChars("=+-@';\t\n\" a").ofMaxLength(8);
    }

    @Property(seed = "6", tries = 3000)
    void noCellRunsAndEachComesBack(@ForAll("cells") String text) {
        String cell = Cells.protect(text);

        assertThat(cell.split("[;\t\n]")).noneMatch(part -> part.matches("[ \"]*[=+@-].*"));
        assertThat(Cells.restore(cell)).isEqualTo(text);
    }

    private SheetImport importRows(String comment, String rows) {
        SampleReport sample = new SampleReport(home).source("a.c", comment + "\nx;\n");
        Selection all = sample.unit("a.c", sample.finding("a.c", 2, "zero"))
                .unit("lib/a.c", sample.finding("lib/a.c", 2, "zero"))
                .select(warning -> {});
        return SheetImport.of(
                ReviewSheet.parse("file,hash,status,reason\n" + rows.replace("#", HASH), "s.csv"),
                all.report(),
                all.findings());
    }

    @Test
    void aRowBecomesARuleForItsFileAndAStaleRowIsMentioned() {
        SheetImport result = importRows("", "lib/a.c,#,intentional,why\na.c,#,unreviewed,\ngone.c,#,confirmed,x");

        assertThat(result.changes())
                .containsExactly(new ReviewRule("*/lib/a.c", "core.DivideZero", HASH, ReviewStatus.INTENTIONAL, "why"));
        assertThat(result.notes()).singleElement().asString().contains("row 4", "no such finding");
    }

    @Test
    void aSheetOverrulesNoComment() {
        SheetImport result = importRows("// codechecker_confirmed [all] real", "a.c,#,false_positive,no");

        assertThat(result.changes()).isEmpty();
        assertThat(result.notes()).singleElement().asString().contains("source comment");
    }

    @Test
    void contradictionsAndMissingReasonsStopTheImport() {
        assertThatThrownBy(() -> importRows("", "a.c,#,confirmed,x\na.c,#,intentional,y"))
                .hasMessageContaining("row 3 contradicts s.csv, row 2");
        assertThatThrownBy(() -> importRows("", "a.c,#,confirmed,")).hasMessageContaining("no reason");
    }
}
