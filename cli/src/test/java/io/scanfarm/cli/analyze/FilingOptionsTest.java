package io.scanfarm.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.api.Api;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilingOptionsTest {
    @ParameterizedTest
    @CsvSource({
        "CI_PIPELINE_SOURCE, merge_request_event, HIGH",
        "GITHUB_EVENT_NAME, pull_request, HIGH",
        "CI_PIPELINE_SOURCE, schedule, LOW",
        "GITHUB_EVENT_NAME, push, NORMAL",
        "HOME, schedule, NORMAL"
    })
    void whatStartedACiJobGivesItsPriority(String variable, String value, Api.Priority expected) {
        assertThat(FilingOptions.priorityIn(Map.of(variable, value))).isEqualTo(expected);
    }
}
