package io.scanfarm.coordinator.plan;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.common.checker.Profile;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Disk;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.Suggestions;
import io.scanfarm.coordinator.declared.Declarations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The user's switches and options, checked against the analyzers and sorted out among them.
 *
 * @param analyzerConfig each {@code analyzer:option=value}
 * @param checkerConfig each {@code analyzer:checker:option=value}
 */
public record CheckerChoice(List<CheckerSwitch> switches, List<Setting> analyzerConfig, List<Setting> checkerConfig) {
    private static final Pattern SETTING = Pattern.compile("([^:=]+):([^=]+)=(.*)", Pattern.DOTALL);
    private static final Set<String> LISTS_OF_FILES =
            Set.of("addons", "libraries", "platform", "suppressions-list", "optin.taint.TaintPropagation:Config");

    /** Cppcheck does not list its add-ons' checkers, nor all of its own; {@code checker:} vouches for a name. */
    private static final Pattern UNLISTED = Pattern.compile(
            "checker:cppcheck-.*|(\\w+:)?cppcheck-(misra|cert|y2038|threadsafety|naming|misc|findcasts|premium)\\b.*");

    /**
     * An option as the user wrote it.
     *
     * @param base the folder that a relative path in it counts from
     */
    public record Setting(String text, Path base) {}

    /**
     * The settings of each analyzer that runs. Each gets only what concerns it, so that others stay cached.
     *
     * @param known also those that do not run, since one settings file serves every choice of analyzers
     * @param absent the names of analyzers that are not installed, whose settings cannot be checked
     */
    public SortedMap<String, AnalyzerSettings> settings(
            List<AnalyzerInfo> running, List<AnalyzerInfo> known, Set<String> absent, SourceRoot root) {
        return settings(running, known, absent, root, Disk.FILES);
    }

    /** As the other form, for a project that is in {@code files}. */
    public SortedMap<String, AnalyzerSettings> settings(
            List<AnalyzerInfo> running, List<AnalyzerInfo> known, Set<String> absent, SourceRoot root, FileView files) {
        switches.forEach(choice -> check(choice, known, absent));
        SortedMap<String, AnalyzerSettings> settings = new TreeMap<>();
        for (AnalyzerInfo analyzer : known) {
            List<CheckerSwitch> own = switches.stream()
                    .filter(choice -> concerns(choice, analyzer))
                    .toList();
            settings.put(analyzer.name(), new AnalyzerSettings(own, new TreeMap<>(), new TreeMap<>(), new TreeMap<>()));
        }
        analyzerConfig.forEach(setting -> apply(setting, false, known, absent, settings, root, files));
        checkerConfig.forEach(setting -> apply(setting, true, known, absent, settings, root, files));
        settings.keySet().retainAll(running.stream().map(AnalyzerInfo::name).toList());
        return settings;
    }

    private static boolean concerns(CheckerSwitch choice, AnalyzerInfo analyzer) {
        if (analyzer.isDeclared()) {
            return choice.pattern().equals(CheckerSwitch.ALL)
                    || choice.pattern().startsWith("severity:")
                    || isOf(choice, analyzer.name());
        }
        return analyzer.checkers().stream().anyMatch(choice::matches)
                || (analyzer.name().equals("cppcheck")
                        && UNLISTED.matcher(choice.pattern()).matches());
    }

    /** A declared tool lists no checkers, but their names start with its own. */
    private static boolean isOf(CheckerSwitch choice, String tool) {
        return choice.pattern().matches("(checker:|prefix:)?" + Pattern.quote(tool) + "([-*].*)?");
    }

    /** Refuses a switch that names nothing, unless it may be meant for an absent analyzer. */
    public static void check(CheckerSwitch choice, List<AnalyzerInfo> known, Set<String> absent) {
        if (choice.enable() && choice.pattern().matches("(checker:|prefix:)?cppcheck-staticFunction\\*?")) {
            throw new InputException(
                    "Cppcheck cannot run staticFunction on the summaries of units, so it would find nothing. Use -e misc-use-internal-linkage, or cppcheck:addons=misra for its rule 8.7.");
        }
        if (known.stream().anyMatch(analyzer -> concerns(choice, analyzer))
                || choice.pattern().matches("(?i)severity:(critical|unspecified)")
                || Declarations.shipped().stream().anyMatch(tool -> isOf(choice, tool.name()))) {
            return;
        }
        Set<String> names = new HashSet<>();
        Stream.of(Profile.values()).forEach(profile -> names.add(profile.label()));
        known.forEach(analyzer -> analyzer.checkers()
                .forEach(checker ->
                        names.addAll(List.of(checker.name(), checker.name().split("[.-]", 2)[0]))));
        String name = choice.pattern().substring(choice.pattern().indexOf(':') + 1);
        String hint = Suggestions.hint(name, names);
        if (hint.isEmpty() && absent.contains(ownerOf(name))) {
            return;
        }
        throw new InputException("there is no checker, family or profile '" + choice.pattern() + "'." + hint
                + " 'scanfarm checkers' lists them.");
    }

    /** The analyzer that a checker belongs to, by the form of its name. */
    private static String ownerOf(String checker) {
        if (checker.startsWith("cppcheck") || checker.startsWith("gcc")) {
            return checker.split("-", 2)[0];
        }
        return checker.contains(".") ? "clangsa" : "clang-tidy";
    }

    private static void apply(
            Setting setting,
            boolean ofChecker,
            List<AnalyzerInfo> known,
            Set<String> absent,
            Map<String, AnalyzerSettings> all,
            SourceRoot root,
            FileView files) {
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
        String option = parts.group(2);
        List<String> valid = ofChecker ? analyzer.checkerOptions() : analyzer.options();
        if (!valid.contains(option) && !isUnlisted(analyzer, option)) {
            throw new InputException(
                    flag + ": " + analyzer.name() + " has no option '" + option + "'." + Suggestions.hint(option, valid)
                            + " 'scanfarm analyzers --options " + analyzer.name() + "' lists them.");
        }
        AnalyzerSettings settings = requireNonNull(all.get(analyzer.name()));
        Map<String, String> options = ofChecker ? settings.checkerOptions() : settings.options();
        if (!LISTS_OF_FILES.contains(option)) {
            options.put(option, parts.group(3));
            return;
        }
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

    /** clang-tidy lists only options that have a default, and this check's hundreds have none. */
    private static boolean isUnlisted(AnalyzerInfo analyzer, String option) {
        return analyzer.name().equals("clang-tidy") && option.startsWith("readability-identifier-naming:");
    }
}
