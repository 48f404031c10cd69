package io.scanfarm.cli.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.command.Flag;
import io.scanfarm.common.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class TargetOptionsTest {
    private static TargetOptions parse(String... arguments) {
        return CommandLine.populateCommand(new TargetOptions(), arguments);
    }

    @Test
    void aDefinitionIsForAllTargetsUnlessItNamesOne() {
        TargetOptions options = parse(
                "--target", "native,arm", "arm", "-DA=x:y=1", "-D", "B:BOOL=ON", "-D", "arm:C=", "-Darm:D:PATH=/a");

        assertThat(options.names()).containsExactly("native", "arm");
        assertThat(Flag.words(options.definitionsFor("native"))).containsExactly("-DA=x:y=1", "-DB:BOOL=ON");
        assertThat(Flag.words(options.definitionsFor("arm")))
                .containsExactly("-DA=x:y=1", "-DB:BOOL=ON", "-DC=", "-DD:PATH=/a");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-DA=1 | Add --target",
                "--target native -DA | must have the form NAME=VALUE",
                "--target native -Dnativ:A=1 | Did you mean 'native'?",
                "--target native . | Name the project's folder before --target"
            })
    void aWrongCallNamesItsMend(String line, String message) {
        assertThatThrownBy(() -> parse(line.split(" ")).names())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
