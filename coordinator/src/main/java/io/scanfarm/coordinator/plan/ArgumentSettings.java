package io.scanfarm.coordinator.plan;

import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.common.checker.ExtraArguments;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.FileView;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.ShellWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the options that add words to an analyzer's command line, and makes the files that those name inputs of its jobs. */
record ArgumentSettings(SourceRoot root, FileView files) {
    private static final Set<String> OPTIONS = Set.of(ExtraArguments.KEY, ExtraArguments.FILE, ExtraArguments.PLUGINS);
    private static final Pattern VARIABLE = Pattern.compile("\\$\\((\\w+)\\)");
    private static final Pattern BEFORE_PATH = Pattern.compile("^(-[\\w-]+=|-I|-isystem|-iquote|-idirafter|-include)");
    private static final Pattern CHECKERS =
            Pattern.compile("(?:^| )-analyzer-(disable-)?checker(?:=| (?:-X\\w+ )?)(\\S+)");

    static boolean isOne(String option) {
        return OPTIONS.contains(option);
    }

    void apply(String analyzer, String option, String value, CheckerChoice.Setting setting, AnalyzerSettings settings) {
        List<String> words = switch (option) {
            case ExtraArguments.FILE -> inFile(setting.base().resolve(value), setting.variables());
            case ExtraArguments.PLUGINS ->
                Stream.of(value.split(","))
                        .map(name -> setting.base().resolve(name).normalize().toString())
                        .flatMap(library -> analyzer.equals("clangsa")
                                ? Stream.of("-Xclang", "-load", "-Xclang", library)
                                : Stream.of("--load=" + library))
                        .toList();
            default -> split(value, setting.text());
        };
        ExtraArguments.add(words, settings, root);
        words.forEach(word -> inputNamedBy(word)
                .ifPresent(path -> settings.files()
                        .computeIfAbsent(ExtraArguments.KEY, unused -> new ArrayList<>())
                        .add(path)));
        // Only the findings of checkers that are on are reported, so these count as -e and -d.
        CHECKERS.matcher(String.join(" ", words))
                .results()
                .forEach(flag -> Stream.of(flag.group(2).split(","))
                        .forEach(name ->
                                settings.switches().add(new CheckerSwitch(flag.group(1) == null, "prefix:" + name))));
    }

    private List<String> inFile(Path file, Map<String, String> variables) {
        String text = VARIABLE.matcher(files.text(file, "file of arguments")).replaceAll(variable -> {
            String value = variables.get(variable.group(1));
            if (value == null) {
                throw new InputException(file + " uses " + variable.group()
                        + ", which has no value. Set that variable, and name the file on the command line.");
            }
            return Matcher.quoteReplacement(value);
        });
        return split(text.replace('\u00a0', ' '), file.toString());
    }

    private static List<String> split(String text, String origin) {
        if (text.indexOf('\0') >= 0) {
            throw new InputException(origin + " is not text. Give the analyzer's arguments, as on a command line.");
        }
        try {
            return ShellWords.split(text);
        } catch (InputException e) {
            throw new InputException(
                    "in " + origin + ", " + e.getMessage() + ". Write the arguments as on a command line.", e);
        }
    }

    private Optional<String> inputNamedBy(String word) {
        String name = BEFORE_PATH.matcher(word).replaceFirst("");
        if (name.isEmpty() || name.startsWith("-")) {
            return Optional.empty();
        }
        Path path = Path.of(root.absolute(name)).normalize();
        return Optional.of(root.portable(path.toString()))
                .filter(unused -> files.exists(path))
                .map(portable -> files.isFolder(path) ? portable + "/" : portable);
    }
}
