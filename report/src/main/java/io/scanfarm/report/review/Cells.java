package io.scanfarm.report.review;

import java.util.regex.Pattern;

/**
 * Keeps text from running as a formula in a spreadsheet, by an apostrophe that {@link #restore} takes away again.
 * A spreadsheet that expects another separator starts a cell in the middle of ours, so those places count too.
 */
public final class Cells {
    private static final String START = "(?:^|(?<=[;\\t\\r\\n]))";
    private static final String FORMULA = "(?=[\\s\\h\"']*[=+\\-@\uff1d\uff0b\uff0d\uff20])";
    private static final Pattern UNSAFE = Pattern.compile(START + FORMULA);
    private static final Pattern PROTECTED = Pattern.compile(START + "'" + FORMULA);

    private Cells() {}

    public static String protect(String text) {
        return UNSAFE.matcher(text).replaceAll("'");
    }

    static String restore(String cell) {
        return PROTECTED.matcher(cell).replaceAll("");
    }
}
