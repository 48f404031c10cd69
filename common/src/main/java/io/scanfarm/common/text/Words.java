package io.scanfarm.common.text;

import java.util.Locale;

/** Numbers and excerpts as they stand in a sentence. */
public final class Words {
    private Words() {}

    /** At most {@code limit} characters, with an ellipsis if some are missing. */
    public static String cut(String text, int limit) {
        if (text.length() <= limit) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(limit - 2)) ? limit - 2 : limit - 1) + "…";
    }

    /** "1 unit", "1,200 units". */
    public static String count(long number, String noun) {
        String digits = number < 1000 ? Long.toString(number) : String.format(Locale.ROOT, "%,d", number);
        return digits + " " + noun + (number == 1 ? "" : "s");
    }

    /** "0.4 s", "3 min 20 s", "2 h 5 min". */
    public static String duration(long millis) {
        long seconds = (millis + 500) / 1000;
        if (seconds < 60) {
            long tenths = (millis + 50) / 100;
            return tenths / 10 + "." + tenths % 10 + " s";
        }
        return seconds < 3600
                ? seconds / 60 + " min " + seconds % 60 + " s"
                : seconds / 3600 + " h " + seconds % 3600 / 60 + " min";
    }

    /** "512 B", "1.5 MB"; the steps are 1,024. */
    public static String bytes(long count) {
        int step = (63 - Long.numberOfLeadingZeros(count | 1)) / 10;
        if (step == 0) {
            return count + " B";
        }
        long tenths = Math.round(count * 10.0 / (1L << (10 * step)));
        return tenths / 10 + "." + tenths % 10 + " " + "KMGTPE".charAt(step - 1) + "B";
    }
}
