package io.scanfarm.coordinator.declared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.error.InputException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclarationsTest {
    private static Declaration read(String yaml) throws IOException {
        return Declarations.read(new YAMLMapper().readTree(yaml), "settings").get(0);
    }

    @Test
    void aCommandAndItsFilesAreEnough() throws IOException {
        Declaration tool = read(
                "Lint: {command: 'lint --strict \"a b\" {file}', Files: '*.sh', image: registry.example.com/team/shell:3}");

        assertThat(tool.command()).containsExactly("lint", "--strict", "a b", "{file}");
        assertThat(List.of(
                        tool.name(), tool.image(), tool.scope(), tool.output().format(), tool.success()))
                .containsExactly("lint", "shell", Declaration.Scope.FILE, Declaration.Format.COMPILER, List.of(0));
    }

    @Test
    void aShippedToolTakesOnlyWhatDiffers() throws IOException {
        Declaration tool = read("pylint: {files: ['tools/*.py']}");

        assertThat(tool.files()).containsEntry("", List.of("tools/*.py"));
        assertThat(tool.command()).startsWith("pylint");
    }

    @Test
    void shippedToolsAreOffUntilTheyAreNamed() {
        assertThat(ToolChoice.of(List.of(), List.of()).declared()).isEmpty();
        assertThat(ToolChoice.of(List.of("PMD,gcc"), List.of()).declared())
                .extracting(Declaration::name)
                .containsExactly("pmd");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '¦',
            quoteCharacter = '¨',
            value = {
                "gcc: {command: x, files: y} ¦ no built-in analyzer",
                "t: {files: y} ¦ needs a 'command'",
                "t: {command: x} ¦ needs 'files'",
                "t: {command: x, files: y, formt: sarif} ¦ Did you mean 'format'",
                "t: {command: x, files: y, format: sarf} ¦ Did you mean 'sarif'",
                "t: {command: 'x {filename}', files: y} ¦ no placeholder {filename}",
                "t: {command: [x, {file}], files: y} ¦ put quotes around",
                "t: {command: 'x {file} | sort', files: y} ¦ no shell",
                "t: {command: 'x {file}', files: y, per: project} ¦ {files} or {file-list}",
                "t: {command: x, files: y, pattern: '(?<file>.*)'} ¦ needs the groups",
                "t: {command: x, files: y, pattern: '('} ¦ not a regular expression",
                "t: {command: x, files: y, success: [139]} ¦ from 0 to 125",
                "t: {command: x, files: y, severities: {e: awful}} ¦ cannot be 'awful'",
                "[t] ¦ each tool's name"
            })
    void aMistakeIsNamedWithItsMend(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("settings")
                .hasMessageContaining(message);
    }
}
