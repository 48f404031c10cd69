package io.scanfarm.report.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Removes the commas and colons that edits leave without a purpose. clang-tidy's fix deletes {@code x(0)} from
 * {@code Point() : x(0), y(1)}, and leaves the comma to whoever applies it.
 */
final class ListCleanup {
    /** Comments, directives and literals are taken whole, so that what is in them is never punctuation. */
    private static final Pattern TOKEN = Pattern.compile(
            "//[^\\r\\n]*+|/\\*(?s:.*?)\\*/|#[^\\r\\n]*+|\\w++(?:'\\w++(?!'))*+|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|::|\\S");

    private ListCleanup() {}

    /**
     * The text without the punctuation that is spare at some places.
     *
     * @param gaps the offsets in {@code content} at which something was deleted
     */
    static byte[] apply(byte[] content, NavigableSet<Integer> gaps) {
        if (gaps.isEmpty()) {
            return content;
        }
        String text = new String(content, ISO_8859_1);
        Deque<MatchResult> kept = new ArrayDeque<>();
        BitSet removed = new BitSet();
        for (MatchResult token : TOKEN.matcher(text).results().toList()) {
            if (token.group().startsWith("//") || token.group().startsWith("/*")) {
                continue;
            }
            MatchResult before = kept.peek();
            boolean atGap = before != null
                    && !gaps.subSet(before.end(), true, token.start(), true).isEmpty();
            if (atGap && token.group().equals(",") && isOneOf(kept, ",", ":", "(", "{")) {
                remove(token, text, removed);
                continue;
            }
            if (atGap && endsList(token.group(), kept)) {
                remove(kept.pop(), text, removed);
            }
            kept.push(token);
        }
        ByteArrayOutputStream cleaned = new ByteArrayOutputStream();
        IntStream.range(0, content.length).filter(i -> !removed.get(i)).forEach(i -> cleaned.write(content[i]));
        return cleaned.toByteArray();
    }

    private static boolean endsList(String token, Deque<MatchResult> before) {
        if (token.equals(")")) {
            return isOneOf(before, ",");
        }
        return (token.equals("{") || token.equals("=")) && isOneOf(before, ",", ":") && isInInitializers(before);
    }

    /** Whether the nearest colon follows a constructor's parameters, and is not that of a label or a condition. */
    private static boolean isInInitializers(Deque<MatchResult> before) {
        List<String> outside = new ArrayList<>();
        int depth = 0;
        for (MatchResult match : before) {
            String token = match.group();
            depth += token.matches("[)}]") ? 1 : token.matches("[({]") ? -1 : 0;
            if (depth < 0 || (depth == 0 && token.equals(";"))) {
                break;
            }
            if (depth == 0) {
                outside.add(token);
            }
        }
        int colon = outside.indexOf(":");
        return colon >= 0
                && colon + 1 < outside.size()
                && outside.get(colon + 1).matches("\\(|noexcept|try|\\w*NOEXCEPT")
                && outside.stream()
                        .skip(colon)
                        .takeWhile(token -> !token.equals("{"))
                        .noneMatch(token -> token.matches("\\?|case"));
    }

    private static boolean isOneOf(Deque<MatchResult> before, String... tokens) {
        return List.of(tokens).contains(before.element().group());
    }

    /** With the blanks after it, which would else pile up. */
    private static void remove(MatchResult token, String text, BitSet removed) {
        int end = token.end();
        while (end < text.length() && text.charAt(end) == ' ') {
            end++;
        }
        boolean separates = end > token.end()
                && token.start() > 0
                && text.charAt(token.start() - 1) != ' '
                && !removed.get(token.start() - 1);
        removed.set(token.start(), separates && text.startsWith("{", end) ? end - 1 : end);
    }
}
