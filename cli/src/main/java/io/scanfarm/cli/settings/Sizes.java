package io.scanfarm.cli.settings;

import io.scanfarm.common.error.InputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts of bytes as people write them. */
public final class Sizes {
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,15}(?:\\.\\d+)?) ?(?:([kmgt])i?)?b?", Pattern.CASE_INSENSITIVE);

    private Sizes() {}

    /**
     * Reads "500M" or "5 GB"; the steps are 1,024.
     *
     * @param origin the flag or setting, for the error
     */
    public static long parse(String text, String origin) {
        Matcher size = SIZE.matcher(text.strip());
        if (!size.matches()) {
            throw new InputException(origin + ": '" + text + "' is not a size. Write it like 500M or 5G.");
        }
        int steps = size.group(2) == null ? 0 : "kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT)) + 1;
        return (long) (Double.parseDouble(size.group(1)) * (1L << (10 * steps)));
    }
}
