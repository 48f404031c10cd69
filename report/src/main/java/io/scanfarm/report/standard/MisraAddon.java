package io.scanfarm.report.standard;

import io.scanfarm.common.Internal;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.ExtraArguments;
import io.scanfarm.common.files.Folders;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What Cppcheck's MISRA add-on checks, which it does not list itself. This is its version 2.10; later ones check more. */
@Internal
public final class MisraAddon {
    public static final String FAMILY = "cppcheck-misra";

    private static final Pattern NOT_CHECKED = Pattern.compile(
            "directive.*|1\\.[123]|2\\.[16]|5\\.3|8\\.(3|13)|9\\.1|12\\.5|13\\.2|14\\.3|17\\.[45]|18\\.[1236]|19\\.1|20\\.6|21\\.1[378]|22\\.[12346]");
    private static final Pattern OF_WHOLE_PROGRAM = Pattern.compile("2\\.[345]|5\\.[6789]|8\\.[567]");

    private MisraAddon() {}

    public static boolean isOn(AnalyzerSettings cppcheck) {
        return Stream.concat(
                        Stream.of(cppcheck.options().getOrDefault("addons", "").split(",")),
                        Stream.concat(
                                cppcheck.files().getOrDefault("addons", List.of()).stream(),
                                Stream.of(cppcheck.options()
                                                .getOrDefault(ExtraArguments.KEY, "")
                                                .split(" "))
                                        .filter(word -> word.contains("--addon="))))
                .anyMatch(addon -> Folders.name(addon).contains("misra"));
    }

    public static Stream<String> checkers(boolean acrossUnits) {
        return Guideline.named(Guideline.MISRA).rules().stream()
                .map(rule -> rule.substring("misra-".length()))
                .filter(rule -> !NOT_CHECKED.matcher(rule).matches()
                        && (acrossUnits || !OF_WHOLE_PROGRAM.matcher(rule).matches()))
                .map(rule -> FAMILY + "-c2012-" + rule);
    }
}
