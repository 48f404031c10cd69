package io.scanfarm.report.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.text.TextFiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A language whose lines can be counted. */
public final class SourceLanguage {
    private static final int SNIFFED_BYTES = 8000;

    private final String name;
    private final List<String> patterns;
    private final Memo<String, Syntax> known = new Memo<>(1);
    private final Supplier<Syntax> syntax;

    /** The patterns, separated by spaces, are {@code .extension}, a file's whole name, or {@code #!interpreter}. */
    SourceLanguage(String name, String patterns, Supplier<Syntax> syntax) {
        this.name = name;
        this.patterns = List.of(patterns.split(" "));
        this.syntax = syntax;
    }

    public String name() {
        return name;
    }

    public List<String> patterns() {
        return patterns;
    }

    /** Whether content is not text in any encoding. */
    public static boolean isBinary(byte[] content) {
        if (!hasZero(content)) {
            return false;
        }
        // Text in UTF-16 or UTF-32 has zero bytes too, and no control characters once it is decoded.
        return TextFiles.decode(Arrays.copyOf(content, Math.min(content.length, SNIFFED_BYTES)))
                .chars()
                .anyMatch(c -> c < ' ' && !Character.isWhitespace(c));
    }

    public boolean isComment(String line) {
        return count(line.getBytes(UTF_8)).comment() > 0;
    }

    /** The same for every encoding and line end, but for the bytes. */
    public Counts count(byte[] content) {
        boolean plain =
                !hasZero(content) && (content.length == 0 || content[0] >= 0) && !has(content, '\r', content.length);
        byte[] text = plain ? content : TextFiles.decode(content).getBytes(UTF_8);
        return new LineScanner(known.get(name, syntax), text).count(name, content.length);
    }

    private static boolean hasZero(byte[] content) {
        return has(content, '\0', Math.min(content.length, SNIFFED_BYTES));
    }

    private static boolean has(byte[] content, char wanted, int length) {
        for (int i = 0; i < length; i++) {
            if (content[i] == wanted) {
                return true;
            }
        }
        return false;
    }
}
