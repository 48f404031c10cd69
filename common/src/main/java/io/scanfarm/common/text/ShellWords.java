package io.scanfarm.common.text;

import io.scanfarm.common.error.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Command lines as a POSIX shell splits and quotes them. Nothing is expanded, and nothing is run. */
public final class ShellWords {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");

    private ShellWords() {}

    /**
     * Splits a command at unquoted white space.
     *
     * @throws InputException if a quote is never closed
     */
    public static List<String> split(String command) {
        List<String> words = new ArrayList<>();
        if ("\\\"'\t\n\r".chars().allMatch(special -> command.indexOf(special) < 0)) {
            // As nearly all commands are.
            words.addAll(Arrays.asList(command.split(" ")));
            words.removeIf(String::isEmpty);
            return words;
        }
        StringBuilder word = new StringBuilder();
        boolean inWord = false;
        char quote = 0;
        int i = 0;
        while (i < command.length()) {
            char c = command.charAt(i++);
            if (c == '\\' && quote != '\'' && i < command.length()) {
                char next = command.charAt(i++);
                if (next != '\n') {
                    word.append(quote == '"' && "\"\\$`".indexOf(next) < 0 ? "\\" : "")
                            .append(next);
                    inWord = true;
                }
            } else if (quote != 0 && c == quote) {
                quote = 0;
            } else if (quote == 0 && (c == '"' || c == '\'')) {
                quote = c;
                inWord = true;
            } else if (quote != 0 || (c != ' ' && c != '\t' && c != '\n' && c != '\r')) {
                word.append(c);
                inWord = true;
            } else if (inWord) {
                words.add(word.toString());
                word.setLength(0);
                inWord = false;
            }
        }
        if (quote != 0) {
            throw new InputException("a " + quote + " quote is never closed");
        }
        if (inWord) {
            words.add(word.toString());
        }
        return words;
    }

    public static String quote(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    public static String join(List<String> words) {
        return words.stream().map(ShellWords::quote).collect(Collectors.joining(" "));
    }
}
