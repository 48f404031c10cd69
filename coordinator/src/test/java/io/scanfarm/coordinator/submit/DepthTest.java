package io.scanfarm.coordinator.submit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.checker.TaintRule;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.AstMode;
import io.scanfarm.coordinator.plan.SettingsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DepthTest {
    @TempDir
    Path root;

    @Test
    void flagsWinOverSettings() throws IOException {
        Depth settings = read(
                "ctu: yes\nctu-ast-mode: Load-From-PCH\nz3-refutation: off\ntaint:\n  sources: {uart_read: return, 'net::receive': [2, 3]}\n  sinks: {run: 1}\n");

        assertThat(Depth.parse(name -> Optional.of("on").filter(unused -> name.startsWith("z3")))
                        .over(settings))
                .isEqualTo(new Depth(
                        Optional.of(true),
                        Optional.of(AstMode.LOAD_FROM_PCH),
                        Optional.of(true),
                        Optional.empty(),
                        List.of(
                                new TaintRule(TaintRule.Role.SOURCE, "uart_read", List.of(0)),
                                new TaintRule(TaintRule.Role.SOURCE, "net::receive", List.of(2, 3)),
                                new TaintRule(TaintRule.Role.SINK, "run", List.of(1)))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ctu: maybe | must be on or off",
                "ctu-ast-mode: pch | is not an AST mode",
                "taint: [read] | must hold pairs",
                "taint: {source: {f: 1}} | Did you mean 'sources'",
                "taint: {sinks: {f: return}} | numbers of its arguments",
                "taint: {sources: {f: 0}} | counted from 1",
                "taint: {sources: {f(): 1}} | is not a function"
            })
    void aMistakeIsNamed(String settings, String message) {
        assertThatThrownBy(() -> read(settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private Depth read(String settings) throws IOException {
        Files.writeString(root.resolve(".scanfarm.yml"), settings);
        return Depth.in(SettingsFile.find(root, new SourceRoot(root.toString()), Disk.FILES)
                .orElseThrow());
    }
}
