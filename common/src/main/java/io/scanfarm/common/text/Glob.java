package io.scanfarm.common.text;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A path pattern as CodeChecker reads it: {@code *} crosses folders, and a folder matches all that is in it. */
public final class Glob {
    private final String text;
    private final Pattern pattern;

    public Glob(String text) {
        this.text = text;
        this.pattern = Pattern.compile(toRegex(text) + "(?:/.*)?", Pattern.DOTALL);
    }

    public boolean matches(String path) {
        return pattern.matcher(path).matches();
    }

    /** A regular expression for a pattern with {@code *}, {@code ?} and {@code [a-z]} or {@code [!a-z]}. */
    public static String toRegex(String glob) {
        StringBuilder regex = new StringBuilder();
        int i = 0;
        while (i < glob.length()) {
            int c = glob.codePointAt(i);
            int close = c == '[' ? glob.indexOf(']', i + 2) : -1;
            String set = close < 0 ? "" : characterClass(glob.substring(i + 1, close));
            if (!set.isEmpty()) {
                regex.append(set);
                i = close;
            } else if (c == '*') {
                regex.append(i > 0 && glob.charAt(i - 1) == '*' ? "" : ".*");
            } else {
                regex.append(c == '?' ? "." : literal(c));
            }
            i += Character.charCount(c);
        }
        return regex.toString();
    }

    /** Nothing if the members are not a valid set: then the bracket stands for itself. */
    private static String characterClass(String members) {
        StringBuilder set = new StringBuilder(members.startsWith("!") ? "[^" : "[");
        members.substring(members.startsWith("!") ? 1 : 0)
                .codePoints()
                .forEach(c -> set.append(c == '-' ? "-" : literal(c)));
        try {
            return Pattern.compile(set.append(']').toString()).pattern();
        } catch (PatternSyntaxException e) {
            return "";
        }
    }

    private static String literal(int c) {
        return (c < 128 && !Character.isLetterOrDigit(c) ? "\\" : "") + Character.toString(c);
    }

    @Override
    public String toString() {
        return text;
    }
}
