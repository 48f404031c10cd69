package io.scanfarm.coordinator.plan;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.ExtraArguments;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Checks {@code --analyzer-config} and {@code --checker-config} against the analyzers, and enters them into their settings.
 *
 * @param absent the names of analyzers that are not installed
 */
record AnalyzerOptions(
        List<AnalyzerInfo> known,
        Set<String> absent,
        Map<String, AnalyzerSettings> all,
        SourceRoot root,
        FileView files,
        Consumer<String> onUnknown) {
    private static final Pattern SETTING = Pattern.compile("([^:=]+):([^=]+)=(.*)", Pattern.DOTALL);
    private static final Set<String> LISTS_OF_FILES =
            Set.of("addons", "libraries", "platform", "suppressions-list", "optin.taint.TaintPropagation:Config");

    void apply(CheckerChoice.Setting setting, boolean ofChecker) {
        Matcher parts = SETTING.matcher(setting.text());
        String flag = ofChecker ? "--checker-config" : "--analyzer-config";
        if (!parts.matches() || ofChecker != parts.group(2).contains(":")) {
            throw new InputException(flag + " '" + setting.text() + "' must have the form "
                    + (ofChecker ? "ANALYZER:CHECKER:OPTION=VALUE." : "ANALYZER:OPTION=VALUE."));
        }
        if (absent.contains(parts.group(1))) {
            return;
        }
        AnalyzerInfo analyzer = known.stream()
                .filter(info -> info.name().equals(parts.group(1)))
                .findFirst()
                .orElseThrow(() -> new InputException(flag + ": there is no analyzer '" + parts.group(1) + "'."
                        + Suggestions.hint(parts.group(1), all.keySet())));
        AnalyzerSettings settings = requireNonNull(all.get(analyzer.name()));
        String option = parts.group(2);
        List<String> valid = ofChecker ? analyzer.checkerOptions() : analyzer.options();
        Map<String, String> options = ofChecker ? settings.checkerOptions() : settings.options();
        if (!valid.contains(option)
                && !isUnlisted(analyzer, option)
                && !(ofChecker && ExtraArguments.loadPlugin(settings))) {
            onUnknown.accept(
                    flag + ": " + analyzer.name() + " has no option '" + option + "'." + Suggestions.hint(option, valid)
                            + " 'scanfarm analyzers --options " + analyzer.name() + "' lists them.");
        } else if (ArgumentSettings.isOne(option)) {
            new ArgumentSettings(root, files).apply(analyzer.name(), option, parts.group(3), setting, settings);
        } else if (!LISTS_OF_FILES.contains(option)) {
            options.put(option, parts.group(3));
        } else {
            for (String item : parts.group(3).split(",")) {
                Path file = files.canonical(setting.base().resolve(item));
                if (files.isFile(file)) {
                    settings.files()
                            .computeIfAbsent(option, unused -> new ArrayList<>())
                            .add(root.portable(file.toString()));
                } else if (item.contains("/") || option.equals("suppressions-list") || ofChecker) {
                    throw new InputException(flag + " " + setting.text() + ": there is no file " + file + ".");
                } else {
                    options.merge(option, item, (before, next) -> before + "," + next);
                }
            }
        }
    }

    /** clang-tidy lists only options that have a default, and this check's hundreds have none. */
    private static boolean isUnlisted(AnalyzerInfo analyzer, String option) {
        return analyzer.name().equals("clang-tidy") && option.startsWith("readability-identifier-naming:");
    }
}
