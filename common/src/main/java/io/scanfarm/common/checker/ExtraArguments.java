package io.scanfarm.common.checker;

import io.scanfarm.common.Internal;
import io.scanfarm.common.files.RootMark;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.text.ShellWords;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The words that a user adds to an analyzer's command line. In its settings, {@link #KEY} has the words among the options, and the
 * files and folders that they name among the files. A folder ends with a slash.
 */
@Internal
public final class ExtraArguments {
    public static final String KEY = "arguments";

    /** The option that names a file with such words, as CodeChecker calls it. */
    public static final String FILE = "cc-verbatim-args-file";

    /** The option that names libraries with more checkers. */
    public static final String PLUGINS = "plugins";

    private static final Pattern LOADS = Pattern.compile("(?s)--?load(=.*)?|-fplugin=.*");
    private static final Pattern FOR_PREPROCESSOR =
            Pattern.compile("(?s)-([DUI]|isystem|iquote|idirafter|include|imacros|std=)(.*)");

    private ExtraArguments() {}

    /** An analyzer's own options, and those that give it words. */
    public static List<String> besideOptions(List<String> own, boolean hasPlugins) {
        return Stream.concat(own.stream(), hasPlugins ? Stream.of(KEY, FILE, PLUGINS) : Stream.of(KEY, FILE))
                .toList();
    }

    /** The options or files of some settings, less these. */
    public static <V> SortedMap<String, V> others(SortedMap<String, V> settings) {
        SortedMap<String, V> others = new TreeMap<>(settings);
        others.remove(KEY);
        return others;
    }

    public static void add(List<String> words, AnalyzerSettings settings, SourceRoot root) {
        if (!words.isEmpty()) {
            settings.options()
                    .merge(
                            KEY,
                            ShellWords.join(words.stream()
                                    .map(word -> RootMark.hide(word, root))
                                    .toList()),
                            (before, more) -> before + " " + more);
        }
    }

    /** The words for a checkout. */
    public static List<String> of(AnalyzerSettings settings, SourceRoot root) {
        return portable(settings).stream()
                .map(word -> RootMark.show(word, root))
                .toList();
    }

    public static boolean loadPlugin(AnalyzerSettings settings) {
        return portable(settings).stream().anyMatch(LOADS.asMatchPredicate());
    }

    /** Those of Clang's that change what a unit's code is, with {@link RootMark}'s placeholder. */
    public static List<String> forPreprocessor(AnalyzerSettings settings) {
        List<String> chosen = new ArrayList<>();
        for (Iterator<String> words = portable(settings).iterator(); words.hasNext(); ) {
            Matcher flag = FOR_PREPROCESSOR.matcher(words.next());
            if (flag.matches()) {
                chosen.add(flag.group());
                if (flag.group(2).isEmpty() && words.hasNext()) {
                    chosen.add(words.next());
                }
            }
        }
        return chosen;
    }

    private static List<String> portable(AnalyzerSettings settings) {
        return ShellWords.split(settings.options().getOrDefault(KEY, ""));
    }
}
