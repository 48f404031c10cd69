package io.scanfarm.coordinator.declared;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Declaration.Channel;
import io.scanfarm.common.checker.Declaration.Format;
import io.scanfarm.common.checker.Declaration.Scope;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.text.ShellWords;
import io.scanfarm.common.text.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Checks one tool's settings. */
final class DeclarationParser {
    private static final List<String> KEYS = List.of(
            "image",
            "command",
            "files",
            "reads",
            "built",
            "per",
            "success",
            "output",
            "format",
            "pattern",
            "fails-on",
            "tolerates",
            "first-column",
            "severities");
    private static final List<String> PLACEHOLDERS =
            List.of("{file}", "{files}", "{file-list}", "{output}", "{root}", "{group}");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(file|out|root|group)[\\w-]*}");
    private static final int HIGHEST_EXIT_CODE = 125;

    private final String name;
    private final JsonNode settings;
    private final String origin;

    DeclarationParser(String name, JsonNode settings, String origin) {
        this.name = name;
        this.settings = settings;
        this.origin = origin;
    }

    Declaration parse() {
        // It stands in the names of result files, between underscores.
        if (!name.matches("[a-z][a-z0-9-]{0,39}") || Declarations.BUILT_IN.contains(name)) {
            throw invalid("choose a name of up to 40 letters, digits and '-' that no built-in analyzer has");
        }
        settings.fieldNames().forEachRemaining(key -> {
            if (!KEYS.contains(key)) {
                throw invalid("there is no setting '" + key + "'." + Suggestions.hint(key, KEYS) + " The settings are: "
                        + String.join(", ", KEYS));
            }
        });
        List<String> command = command();
        Scope scope = choice("per", Scope.class, mentions(command, "{file}") ? Scope.FILE : Scope.PROJECT);
        if (scope == Scope.PROJECT && mentions(command, "{file}")) {
            throw invalid("with 'per: project', the command takes {files} or {file-list}, and not {file}");
        }
        if (scope == Scope.FILE
                && Stream.of("{file}", "{files}", "{file-list}")
                        .noneMatch(placeholder -> mentions(command, placeholder))) {
            throw invalid("with 'per: file', put {file} where the command takes its file");
        }
        List<Integer> success = list("success", settings.path("success")).stream()
                .map(this::exitCode)
                .toList();
        return new Declaration(
                name,
                image(),
                command,
                files(),
                list("reads", settings.path("reads")),
                settings.path("built").asBoolean(),
                scope,
                success.isEmpty() ? List.of(0) : success,
                output(command));
    }

    /** A reference such as {@code scanfarm/polyglot:latest} stands for the name in it. */
    private String image() {
        String image = Folders.name(text("image", "polyglot")).replaceFirst("[:@].*", "");
        if (!Platform.isName(image)) {
            throw invalid("'image' must be an image's name, such as polyglot");
        }
        return image;
    }

    private List<String> command() {
        JsonNode given = settings.path("command");
        List<String> words = given.isTextual() ? ShellWords.split(given.asText()) : list("command", given);
        if (words.isEmpty() || words.get(0).isBlank()) {
            throw invalid("it needs a 'command', such as: mytool --sarif {file}");
        }
        for (String word : words) {
            PLACEHOLDER
                    .matcher(word)
                    .results()
                    .map(MatchResult::group)
                    .filter(found -> !PLACEHOLDERS.contains(found))
                    .findFirst()
                    .ifPresent(found -> {
                        throw invalid("there is no placeholder " + found + ". Choose from: "
                                + String.join(" ", PLACEHOLDERS));
                    });
            if (word.contains("{files}") && !word.equals("{files}")) {
                throw invalid("{files} becomes several arguments, so it must stand alone");
            }
            if (given.isTextual() && word.matches("[12&]?>.*|\\|\\|?|&&|;")) {
                throw invalid("no shell runs the command, so '" + word
                        + "' cannot stand in it. Put that into a script, and name the script");
            }
        }
        return words;
    }

    private SortedMap<String, List<String>> files() {
        JsonNode given = settings.path("files");
        SortedMap<String, List<String>> groups = new TreeMap<>();
        if (given.isObject()) {
            given.properties().forEach(group -> groups.put(group.getKey(), list("files", group.getValue())));
        } else {
            groups.put("", list("files", given));
        }
        if (groups.isEmpty() || groups.values().stream().anyMatch(List::isEmpty)) {
            throw invalid("it needs 'files', such as: [\"*.py\"]");
        }
        return groups;
    }

    private Declaration.Output output(List<String> command) {
        Format format = choice("format", Format.class, settings.has("pattern") ? Format.REGEX : Format.COMPILER);
        String pattern = regex("pattern");
        if (format == Format.REGEX
                && Stream.of("file", "line", "message").anyMatch(group -> !pattern.contains("(?<" + group + ">"))) {
            throw invalid(
                    "its 'pattern' needs the groups (?<file>...), (?<line>...) and (?<message>...); column, severity and rule are optional");
        }
        Channel channel = choice(
                "output",
                Channel.class,
                mentions(command, "{output}")
                        ? Channel.FILE
                        : format == Format.COMPILER || format == Format.REGEX ? Channel.BOTH : Channel.STDOUT);
        if (channel == Channel.FILE && !mentions(command, "{output}")) {
            throw invalid("with 'output: file', put {output} where the command takes the file's name");
        }
        JsonNode levels = settings.path("severities");
        if (!levels.isMissingNode() && !levels.isObject()) {
            throw invalid("write 'severities' as: {error: high, some-rule: low}");
        }
        SortedMap<String, Severity> severities = new TreeMap<>();
        levels.properties()
                .forEach(level -> severities.put(
                        level.getKey().toLowerCase(Locale.ROOT),
                        constant("severities", Severity.class, level.getValue().asText())));
        String firstColumn = text("first-column", "1");
        if (!firstColumn.matches("[01]")) {
            throw invalid("'first-column' is 0 or 1");
        }
        return new Declaration.Output(
                channel,
                format,
                pattern,
                regex("fails-on"),
                regex("tolerates"),
                Integer.parseInt(firstColumn),
                severities);
    }

    private String regex(String key) {
        // Python's spelling of a named group.
        String regex = text(key, "").replace("(?P<", "(?<");
        try {
            return Pattern.compile(regex).pattern();
        } catch (PatternSyntaxException e) {
            throw invalid("'" + key + "' is not a regular expression: " + e.getDescription());
        }
    }

    private int exitCode(String text) {
        if (!text.matches("\\d{1,3}") || Integer.parseInt(text) > HIGHEST_EXIT_CODE) {
            throw invalid("'success' lists exit codes from 0 to " + HIGHEST_EXIT_CODE + ", and not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    private <T extends Enum<T>> T choice(String key, Class<T> type, T fallback) {
        return constant(key, type, text(key, fallback.name()));
    }

    private <T extends Enum<T>> T constant(String key, Class<T> type, String given) {
        List<String> names = Stream.of(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(given.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw invalid("'" + key + "' cannot be '" + given + "'." + Suggestions.hint(given, names) + " Choose from: "
                    + String.join(", ", names));
        }
        return type.getEnumConstants()[index];
    }

    private String text(String key, String fallback) {
        return settings.hasNonNull(key) ? scalar(key, settings.path(key)) : fallback;
    }

    private List<String> list(String key, JsonNode value) {
        Stream<JsonNode> items = value.isArray()
                ? value.valueStream()
                : Stream.of(value).filter(one -> !one.isMissingNode() && !one.isNull());
        return items.map(item -> scalar(key, item)).toList();
    }

    private String scalar(String key, JsonNode value) {
        if (!value.isValueNode()) {
            throw invalid("'" + key + "' holds " + value
                    + ", where plain text belongs. In a list, put quotes around a word with { or *");
        }
        return value.asText();
    }

    private static boolean mentions(List<String> command, String placeholder) {
        return command.stream().anyMatch(word -> word.contains(placeholder));
    }

    private InputException invalid(String problem) {
        return new InputException(origin + ", tool '" + name + "': " + problem + ".");
    }
}
