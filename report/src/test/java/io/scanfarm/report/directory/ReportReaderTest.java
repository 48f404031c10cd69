package io.scanfarm.report.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.HashMethod;
import io.scanfarm.report.SampleReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportReaderTest {
    @TempDir
    Path home;

    @Test
    void aFindingIsThereOnceWithItsTargets() {
        SampleReport sample = new SampleReport(home);
        Finding everywhere = sample.finding("a.c", 1, "everywhere");
        Report report = sample.unit("a.c", "arm", List.of(everywhere, sample.finding("a.h", 2, "narrow")))
                .unit("a.c", "x86", List.of(everywhere))
                .unit("board.c", "arm", List.of(sample.finding("board.c", 1, "built for one target")))
                .read();

        assertThat(report.entries())
                .extracting(entry -> entry.finding().message(), Report.Entry::targets, Report.Entry::onlyOn)
                .containsExactly(
                        tuple("everywhere", List.of("arm", "x86"), Optional.empty()),
                        tuple("narrow", List.of("arm"), Optional.of("only on arm")),
                        tuple("built for one target", List.of("arm"), Optional.empty()));
    }

    @Test
    void learnsFailuresAndTheHashMethodFromCodeCheckersMetadata() {
        SampleReport sample =
                new SampleReport(home).unit("src/a.c").failed("src/b.c").flags("--report-hash=context-free-v2");
        Report report = sample.read();

        assertThat(report.hashMethod()).contains(HashMethod.CONTEXT_FREE_V2);
        assertThat(report.failures())
                .extracting(job -> report.relative(job.file()))
                .containsExactly("src/b.c");
    }

    @Test
    void aFolderOfReportsKeepsEachOnesFailures() {
        new SampleReport(home.resolve("one")).unit("a.c").read();
        new SampleReport(home.resolve("two")).failed("b.c").read();

        assertThat(ReportReader.read(List.of(home)).failures()).hasSize(1);
    }

    @Test
    void namesADamagedResult() throws IOException {
        SampleReport sample = new SampleReport(home).unit("a.c");
        Files.writeString(sample.directory.resolve("b.plist"), "<plist><dict>");

        assertThatThrownBy(sample::read).isInstanceOf(InputException.class).hasMessageContaining("b.plist is damaged");
    }
}
