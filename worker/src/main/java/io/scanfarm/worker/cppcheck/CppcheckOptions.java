package io.scanfarm.worker.cppcheck;

import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.common.checker.ExtraArguments;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.job.JobSpec;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.worker.analyzer.Inquiry;
import io.scanfarm.worker.session.JobSession;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns {@code --analyzer-config cppcheck:...} into Cppcheck's options. */
final class CppcheckOptions {
    static final List<String> NAMES = ExtraArguments.besideOptions(
            List.of(
                    "addons",
                    "check-level",
                    "inconclusive",
                    "libraries",
                    "platform",
                    "suppressions-list",
                    CppcheckOptions.ROUNDS),
            false);

    static final String ROUNDS = "valueflow-max-iterations";
    static final String NO_VALUES = "--" + ROUNDS + "=0";

    private static final int FIRST_WITH_ROUNDS = 10;
    private static final int FIRST_WITH_LEVELS = 11;
    private static final String ADDON = "--addon=";
    private static final String SUPPRESS = "--suppress=";
    private static final String LIST = "--suppressions-list=";

    private CppcheckOptions() {}

    static boolean hasAddons(JobSession session) {
        return !values(session, "addons").isEmpty() || hasArgument(session, ADDON);
    }

    static boolean hasPlatform(JobSession session) {
        return !values(session, "platform").isEmpty() || hasArgument(session, "--platform=");
    }

    private static boolean hasArgument(JobSession session, String start) {
        return arguments(session, start).findAny().isPresent();
    }

    static List<String> of(JobSession session) {
        // "style" brings every class and costs time; the default checkers need only "warning".
        boolean beyondDefault =
                hasAddons(session) || session.settings().switches().stream().anyMatch(CheckerSwitch::enable);
        List<String> options = new ArrayList<>(List.of("--enable=" + (beyondDefault ? "style" : "warning")));
        // An older Cppcheck has no levels: it always checks exhaustively.
        if (isAtLeast(session, FIRST_WITH_LEVELS)) {
            options.add("--enable=information");
            values(session, "check-level").forEach(level -> options.add("--check-level=" + level));
        }
        values(session, "addons").forEach(addon -> options.add(ADDON + MisraMessages.addon(addon, session)));
        values(session, ROUNDS).forEach(rounds -> options.add("--" + ROUNDS + "=" + rounds));
        values(session, "libraries").forEach(library -> options.add("--library=" + library));
        values(session, "platform").forEach(platform -> options.add("--platform=" + platform));
        boolean ofProgram = session.isAcrossUnits() || session.spec() instanceof JobSpec.CheckProgram;
        if (ofProgram) {
            options.add("--enable=unusedFunction");
        }
        if (ofProgram
                || hasAddons(
                        session)) { // The summaries go there. Without it, Cppcheck leaves an add-on's dump files beside
            // the sources.

            options.add("--cppcheck-build-dir=" + session.scratch().inside());
        }
        if (Boolean.parseBoolean(session.settings().options().get("inconclusive"))) {
            options.add("--inconclusive");
        }
        List<String> lists = new ArrayList<>(values(session, "suppressions-list"));
        for (String word : ExtraArguments.of(session.settings(), session.root())) {
            if (word.startsWith(LIST)) {
                lists.add(word.substring(LIST.length()));
            } else if (word.startsWith(ADDON)) {
                options.add(ADDON + MisraMessages.addon(word.substring(ADDON.length()), session));
            } else if (word.startsWith(SUPPRESS)) {
                forRelativePaths(word, session).forEach(options::add);
            } else {
                options.add(word);
            }
        }
        if (!lists.isEmpty()) {
            String merged = lists.stream()
                    .flatMap(list -> suppressions(session, list))
                    .collect(Collectors.joining("\n", "", "\n"));
            options.add(LIST + session.support("suppressions.txt", merged));
        }
        return options;
    }

    /** The checkers that the settings silence, in all files or in some. */
    static Stream<String> suppressed(JobSession session) {
        Stream<String> lines = Stream.concat(values(session, "suppressions-list").stream(), arguments(session, LIST))
                .flatMap(list -> suppressions(session, list));
        return Stream.concat(
                Stream.concat(lines, arguments(session, SUPPRESS)).map(line -> line.split("[:\\s]", 2)[0]),
                Stream.concat(values(session, "addons").stream(), arguments(session, ADDON))
                        .flatMap(addon -> MisraMessages.suppressedBy(addon, session)));
    }

    private static Stream<String> arguments(JobSession session, String start) {
        return ExtraArguments.of(session.settings(), session.root()).stream()
                .filter(word -> word.startsWith(start))
                .map(word -> word.substring(start.length()));
    }

    /** Whether Cppcheck can be kept from following values, and the user has left that open. */
    static boolean mayLimit(JobSession session) {
        return isAtLeast(session, FIRST_WITH_ROUNDS)
                && values(session, ROUNDS).isEmpty()
                && !hasArgument(session, "--" + ROUNDS + "=");
    }

    private static boolean isAtLeast(JobSession session, int minor) {
        String version = session.analyzer().version();
        return Inquiry.major(version) > 2
                || (Inquiry.major(version) == 2 && Integer.parseInt(version.split("\\.")[1]) >= minor);
    }

    /** The list's lines, rewritten for the relative paths that Cppcheck sees. */
    private static Stream<String> suppressions(JobSession session, String list) {
        String text = TextFiles.decode(session.read(session.root().absolute(list))
                .orElseThrow(() -> new InputException("the suppressions list " + list + " cannot be read")));
        return text.lines().flatMap(line -> forRelativePaths(line, session)).distinct();
    }

    private static Stream<String> forRelativePaths(String suppression, JobSession session) {
        if (suppression.contains(":/")) {
            session.bindToRoot();
        }
        String relative = suppression.strip().replace(":" + session.root().path() + "/", ":");
        return Stream.of(relative, relative.replace(":*/", ":")).distinct();
    }

    private static List<String> values(JobSession session, String name) {
        AnalyzerSettings settings = session.settings();
        return Stream.concat(
                        Stream.of(settings.options().getOrDefault(name, "").split(",")),
                        settings.files().getOrDefault(name, List.of()).stream())
                .filter(value -> !value.isEmpty())
                .toList();
    }
}
