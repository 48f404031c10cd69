package io.scanfarm.report.count;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.stream.IntStream;

/** One pass over a file's bytes. A line with any code is code, and an empty one is blank even within a comment. */
final class LineScanner {
    private static final int LONGEST_STRING_NAME = 16;
    private static final boolean[] IN_WORD = new boolean[256];

    static {
        IntStream.range(0, IN_WORD.length)
                .forEach(value -> IN_WORD[value] = value > 127 || value == '_' || Character.isLetterOrDigit(value));
    }

    private final Syntax syntax;
    private final byte[] text;
    private int at;
    private boolean hasCode;
    private boolean hasComment;
    private long code;
    private long comment;
    private long blank;
    private long complexity;

    /** The text's lines end in {@code \n}. */
    LineScanner(Syntax syntax, byte[] text) {
        this.syntax = syntax;
        this.text = text;
    }

    Counts count(String language, long bytes) {
        while (at < text.length) {
            int value = text[at] & 0xff;
            if (value == '\n') {
                endLine();
                at++;
            } else if (value <= ' ') {
                at++;
            } else if (!syntax.startsMark(value) || !mark(value)) {
                code(value);
            }
        }
        if (text.length > 0 && text[text.length - 1] != '\n') {
            endLine();
        }
        return new Counts(language, 1, code, comment, blank, complexity, bytes);
    }

    private void code(int first) {
        hasCode = true;
        int start = at++;
        if (IN_WORD[first]) {
            // A quote within a number separates digits.
            boolean number = first >= '0' && first <= '9';
            while (at < text.length && (IN_WORD[text[at] & 0xff] || (number && text[at] == '\''))) {
                at++;
            }
            complexity += syntax.isBranch(text, start, at) ? 1 : 0;
        } else if (first == '\\' && at < text.length && text[at] != '\n') {
            at++;
        }
    }

    /** Goes past whatever a mark begins here. False if none does. */
    private boolean mark(int first) {
        for (Syntax.Mark mark : syntax.marksStartingWith(first)) {
            if (standsAt(mark.open, at) && follow(mark)) {
                return true;
            }
        }
        return false;
    }

    private boolean follow(Syntax.Mark mark) {
        int inside = at + mark.open.length;
        boolean firstColumn = at == 0 || text[at - 1] == '\n';
        return switch (mark.kind) {
            case LINE_COMMENT -> pass(lineEnd(at), !isShebang());
            case WORD_COMMENT ->
                (at == 0 || (text[at - 1] & 0xff) <= ' ' || text[at - 1] == ';') && pass(lineEnd(at), !isShebang());
            case COLUMN_COMMENT -> firstColumn && pass(lineEnd(at), true);
            case BLOCK_COMMENT -> pass(after(mark.close, inside, false), true);
            case NESTED_COMMENT -> pass(afterNested(mark, inside), true);
            case MARGIN_COMMENT -> firstColumn && pass(lineEnd(after(mark.close, inside, false)), true);
            case STRING -> pass(afterShortString(mark.close[0], inside), false);
            case LONG_STRING -> pass(after(mark.close, inside, true), false);
            case RAW_STRING -> pass(after(mark.close, inside, false), false);
            case DOC_STRING -> pass(after(mark.close, inside, true), !hasCode && startsStatement());
            case NAMED_STRING -> pass(afterNamedString(inside), false);
            case BRANCH -> {
                complexity++;
                yield pass(inside, false);
            }
        };
    }

    /** Counts all up to a place as comment or as code. False, and nothing happens, for the place -1. */
    private boolean pass(int end, boolean asComment) {
        for (; at < end; at++) {
            int value = text[at] & 0xff;
            if (value == '\n') {
                endLine();
            } else if (value > ' ') {
                hasComment |= asComment;
                hasCode |= !asComment;
            }
        }
        return end >= 0;
    }

    private void endLine() {
        if (hasCode) {
            code++;
        } else if (hasComment) {
            comment++;
        } else {
            blank++;
        }
        hasCode = false;
        hasComment = false;
    }

    private boolean isShebang() {
        return at == 0 && text.length > 1 && text[1] == '!';
    }

    /** A string that is an argument, an item or the rest of a continued line is not one. */
    private boolean startsStatement() {
        int before = at - 1;
        while (before >= 0 && (text[before] & 0xff) <= ' ') {
            before--;
        }
        return before < 0 || "(,[{\\".indexOf(text[before]) < 0;
    }

    private int lineEnd(int from) {
        int end = from;
        while (end < text.length && text[end] != '\n') {
            end++;
        }
        return end;
    }

    private int after(byte[] close, int from, boolean withEscapes) {
        for (int i = from; i < text.length; i += withEscapes && text[i] == '\\' ? 2 : 1) {
            if (text[i] == close[0] && standsAt(close, i)) {
                return i + close.length;
            }
        }
        return text.length;
    }

    private int afterNested(Syntax.Mark mark, int from) {
        int i = from;
        for (int depth = 1; depth > 0 && i < text.length; ) {
            if (standsAt(mark.close, i)) {
                depth--;
                i += mark.close.length;
            } else if (standsAt(mark.open, i)) {
                depth++;
                i += mark.open.length;
            } else {
                i++;
            }
        }
        return i;
    }

    private int afterShortString(byte quote, int from) {
        for (int i = from; i < text.length && text[i] != '\n'; i += text[i] == '\\' ? 2 : 1) {
            if (text[i] == quote) {
                return i + 1;
            }
        }
        return -1;
    }

    private int afterNamedString(int from) {
        for (int i = from; i < Math.min(text.length, from + LONGEST_STRING_NAME + 1); i++) {
            if (text[i] == '(') {
                return after(
                        (")" + new String(text, from, i - from, ISO_8859_1) + "\"").getBytes(ISO_8859_1), i, false);
            }
        }
        return -1;
    }

    private boolean standsAt(byte[] mark, int place) {
        for (int i = 0; i < mark.length; i++) {
            if (place + i >= text.length || text[place + i] != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
