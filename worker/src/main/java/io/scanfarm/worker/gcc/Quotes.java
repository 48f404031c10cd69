package io.scanfarm.worker.gcc;

import java.util.regex.Pattern;

/**
 * A GCC that was built without translations, as bare-metal ones are, quotes with apostrophes whatever the locale. Its
 * findings would then differ from the same ones on every other target.
 */
final class Quotes {
    private static final Pattern STRAIGHT = Pattern.compile("(?<![^\\s(-])'(.+?)'(?![^\\s),.;:-])");

    private Quotes() {}

    static String curly(String message) {
        return message.indexOf('\u2018') >= 0
                ? message
                : STRAIGHT.matcher(message).replaceAll("\u2018$1\u2019");
    }
}
