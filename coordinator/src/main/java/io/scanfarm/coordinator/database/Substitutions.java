package io.scanfarm.coordinator.database;

import io.scanfarm.common.files.FileView;
import io.scanfarm.common.text.ShellWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an entry has between backticks. Only a shell could expand that, and none runs. */
final class Substitutions {
    private static final String AUTOMAKE_START = "`test -f ";

    /** Automake's way to find a source in the build folder, or else in the source folder. */
    private static final Pattern AUTOMAKE = Pattern.compile("`test -f '?([^`']+?)'? \\|\\| echo '?([^`']*)'?`");

    private final FileView files;

    Substitutions(FileView files) {
        this.files = files;
    }

    /** The entry with Automake's substitution worked out, and with every other one kept within one word. */
    DatabaseFile.Entry resolve(DatabaseFile.Entry entry, Path directory) {
        return new DatabaseFile.Entry(
                entry.index(),
                entry.line(),
                entry.directory(),
                automake(entry.file(), directory, UnaryOperator.identity()),
                quoteOthers(automake(entry.command(), directory, ShellWords::quote)),
                automake(entry.arguments(), directory),
                entry.output());
    }

    /** Whether a word of a resolved entry stands for arguments that are not known. */
    static boolean isOne(String word) {
        return word.length() > 1 && word.startsWith("`") && word.endsWith("`");
    }

    private String automake(String text, Path directory, UnaryOperator<String> quote) {
        if (!text.contains(AUTOMAKE_START)) {
            return text;
        }
        return AUTOMAKE.matcher(text)
                .replaceAll(match -> files.isFile(directory.resolve(match.group(1)))
                        ? ""
                        : Matcher.quoteReplacement(quote.apply(match.group(2))));
    }

    /** Tools that read {@code make -n} split the substitution into several arguments. */
    private List<String> automake(List<String> arguments, Path directory) {
        List<String> words = new ArrayList<>(arguments.size());
        for (Iterator<String> all = arguments.iterator(); all.hasNext(); ) {
            String word = all.next();
            while (word.startsWith("`") && word.indexOf('`', 1) < 0 && all.hasNext()) {
                word += " " + all.next();
            }
            words.add(automake(word, directory, UnaryOperator.identity()));
        }
        return words;
    }

    /** The command with each substitution in quotes, so that it stays one word. */
    static String quoteOthers(String command) {
        if (command.indexOf('`') < 0) {
            return command;
        }
        StringBuilder quoted = new StringBuilder();
        char quote = 0;
        int start = 0;
        while (start < command.length()) {
            char next = command.charAt(start);
            int closing = next == '`' && quote == 0 ? command.indexOf('`', start + 1) : -1;
            int length = next == '\\' && quote != '\'' ? 2 : 1;
            int end = closing > 0 ? closing + 1 : Math.min(command.length(), start + length);
            String piece = command.substring(start, end);
            quoted.append(closing > 0 ? ShellWords.quote(piece) : piece);
            if (next == quote) {
                quote = 0;
            } else if (quote == 0 && (next == '"' || next == '\'')) {
                quote = next;
            }
            start = end;
        }
        return quoted.toString();
    }
}
