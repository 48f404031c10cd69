package io.scanfarm.common.text;

/** Keeps what tools print within bounds. */
public final class Texts {
    private Texts() {}

    /** The start and the end of a text that is longer than so many characters. */
    public static String shorten(String text, int most) {
        int half = most / 2;
        return text.length() <= most
                ? text
                : text.substring(0, half) + "\n[...]\n" + text.substring(text.length() - half);
    }
}
