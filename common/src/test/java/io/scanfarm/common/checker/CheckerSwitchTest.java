package io.scanfarm.common.checker;

import static org.assertj.core.api.Assertions.assertThat;

import io.scanfarm.common.finding.Severity;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerSwitchTest {
    private static final Checker DIVIDE =
            new Checker("core.DivideZero", "", Severity.HIGH, List.of(Profile.DEFAULT, Profile.SENSITIVE), false);
    private static final Checker ALPHA = new Checker("alpha.core.Conversion", "", Severity.MEDIUM, List.of(), true);

    @ParameterizedTest
    @CsvSource({
        "core,true",
        "core.,true",
        "cor,false",
        "cor*,true",
        "core.DivideZero,true",
        "checker:core,false",
        "prefix:core,true",
        "sensitive,true",
        "profile:extreme,false",
        "severity:high,true",
        "guideline:core,false"
    })
    void namesCheckersFamiliesAndProfiles(String pattern, boolean matches) {
        assertThat(new CheckerSwitch(true, pattern).matches(DIVIDE)).isEqualTo(matches);
    }

    @Test
    void theLaterSwitchWins() {
        assertThat(settings(new CheckerSwitch(false, "core"), new CheckerSwitch(true, "core.DivideZero"))
                        .enables(DIVIDE))
                .isTrue();
        assertThat(settings(new CheckerSwitch(true, "core.DivideZero"), new CheckerSwitch(false, "default"))
                        .enables(DIVIDE))
                .isFalse();
    }

    @Test
    void enableAllLeavesOutWhatOnlyRunsOnRequest() {
        assertThat(settings(new CheckerSwitch(true, CheckerSwitch.ALL)).enables(ALPHA))
                .isFalse();
        assertThat(settings(new CheckerSwitch(true, "alpha")).enables(ALPHA)).isTrue();
    }

    private static AnalyzerSettings settings(CheckerSwitch... switches) {
        return new AnalyzerSettings(List.of(switches), new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
    }
}
