package io.scanfarm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.cli.support.TestProject;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.AtomicFiles;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.report.directory.Report;
import io.scanfarm.report.directory.ReportReader;
import io.scanfarm.report.export.PathPrefixes;
import io.scanfarm.report.export.Selection;
import io.scanfarm.report.html.HtmlExport;
import io.scanfarm.report.review.Review;
import io.scanfarm.report.review.Reviewed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class HtmlReportIT {
    private static final String MARKUP_NAME = "<img src=x onerror=alert(1)>.c";
    private static final String MARKUP = "</script><script>alert(1)</script><!--";

    @TempDir
    static Path home;

    private static Browser browser;
    private static String page;

    @BeforeAll
    static void exportReport() throws IOException {
        TestProject project = new TestProject(home)
                .compiledBy("gcc -c src/share.c", "gcc -c '" + MARKUP_NAME + "'", "gcc -c broken.c");
        project.write("src/parts.h", "static int parts(int n) {\n  if (n > 9)\n    return 0;\n  return 2;\n}\n");
        project.write("src/share.c", "#include \"parts.h\"\nint share(int n) {\n  /* é */ return n / parts(n);\n}\n");
        project.write(MARKUP_NAME, "#warning " + MARKUP + "\n");
        project.write("broken.c", "#include \"<b>absent.h\"\n");
        project.analyze("clangsa clang-tidy", "-e", "clang-diagnostic-#warnings")
                .expect(3);
        project.run("parse", project.reports.toString(), "-e", "html", "-o", home + "/html")
                .expect(2);
        // An artifact is opened far from its sources.
        Folders.delete(project.root);
        page = home.resolve("html/index.html").toUri().toString();
        browser = new Browser();
    }

    @AfterEach
    void thePageHadNoErrors() {
        assertThat(browser.errors()).isEmpty();
    }

    @AfterAll
    static void closeBrowser() {
        browser.close();
    }

    @Test
    void theOverviewLeadsToTheFindings() {
        browser.open(page);
        browser.await("#overview h1", "2 findings in 2 files");
        browser.await("#banners", "2 jobs failed");

        browser.find(".bar[href$='folder=src']").click();

        browser.await("#count", "1 of 2");
        assertThat(browser.texts(".row .message-cell")).containsExactly("Division by zero");
    }

    @Test
    void theOverviewLeadsToTheBlindSpots() {
        browser.open(page);

        browser.find("#overview a[href='#blind-spots']").click();

        browser.await("#blind-spots h2", "1 unit: the analysis failed");
        assertThat(browser.texts("#blind-spots td")).contains("broken.c", "`<b>absent.h` not found; build first?");
    }

    @Test
    void theListSortsAndSearches() {
        browser.open(page + "#findings");
        browser.await(".row", "Division by zero");

        browser.find("#columns .file-cell").click();
        browser.await(".row", MARKUP_NAME);

        browser.press("/", "DIVIDE share");
        browser.await("#count", "1 of 2");
        browser.press(Keys.ENTER);
        browser.await("#detail h1", "Division by zero");
    }

    @Test
    void theKeyboardStepsThroughThePathAcrossFiles() {
        browser.open(page + "#findings");
        browser.press("j");
        browser.await(".bubble.current", "Division by zero");
        assertThat(String.join("", browser.texts(".line.current mark"))).contains("n / parts(n)");
        assertThat(browser.texts(".line.current .keyword")).containsExactly("return");
        assertThat(browser.find(".docs").getDomAttribute("href")).endsWith("checkers.html#core-dividezero");

        browser.press(Keys.HOME);
        browser.await(".bubble.current", "1Calling 'parts'");
        browser.press(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        browser.await(".bubble.current", "3Assuming 'n' is > 9");
        browser.await(".path", "src/parts.h");

        browser.open(browser.find(".permalink").getDomProperty("href"));
        browser.await("#detail h1", "Division by zero");
    }

    @Test
    void markupStaysText() {
        browser.open(page + "#findings?q=onerror");
        browser.press("j");
        browser.await("#detail h1", MARKUP);
        browser.await(".line code", MARKUP);
        browser.await(".path", MARKUP_NAME);

        browser.find("a[data-view=run]").click();
        browser.await(".failures", "<b>absent.h");
        assertThat(browser.texts("img, b")).isEmpty();
    }

    @Test
    void theTimelineHasEveryJob() {
        browser.open(page + "#run");

        assertThat(browser.texts(".job")).hasSize(6);
        assertThat(browser.texts(".job.failed")).hasSize(2);
    }

    @Test
    void followsTheSystemsColoursUntilSwitched() {
        browser.preferColours("light");
        browser.open(page);
        String light = browser.find("body").getCssValue("background-color");

        browser.preferColours("dark");
        assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(light);
        browser.press("t");
        assertThat(browser.find("body").getCssValue("background-color")).isEqualTo(light);
    }

    @Test
    void aHundredThousandFindingsPutOnlyAScreenfulInThePage() throws IOException {
        Report small = ReportReader.read(List.of(home.resolve("reports")));
        List<Reviewed> findings = IntStream.range(0, 100_000)
                .mapToObj(i -> new Finding(
                        "clangsa",
                        "core.X",
                        Severity.HIGH,
                        "",
                        "finding " + i + ".",
                        new Location("/src/" + i / 100 + ".c", 1, 1),
                        Digest.md5("" + i),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        false))
                .map(finding -> new Reviewed(new Report.Entry(finding, home, List.of(), false), Review.NONE, 0))
                .toList();
        Path large = home.resolve("large.html");
        AtomicFiles.write(
                large,
                out -> new HtmlExport()
                        .write(
                                new Selection(small, findings, "finding", new PathPrefixes(List.of()), warning -> {}),
                                out));

        browser.open(large.toUri() + "#findings");
        browser.run("document.getElementById('scroller').scrollTop = 1e9");
        browser.await(".row:last-child", "finding 99999.");
        assertThat(browser.texts(".row")).hasSizeLessThan(60);

        browser.press("/", "76543.", Keys.ENTER);
        browser.await(".bubble.current", "finding 76543.");
    }
}
