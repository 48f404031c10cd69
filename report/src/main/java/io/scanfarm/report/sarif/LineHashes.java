package io.scanfarm.report.sarif;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code primaryLocationLineHash} of each line of a file, as GitHub's upload action computes it: a polynomial of the hundred
 * characters from the line's start that are not blanks, and how many lines so far have had that value.
 */
final class LineHashes {
    private static final int WINDOW = 100;
    private static final int FACTOR = 37;
    private static final char END_OF_FILE = 0xffff;

    private LineHashes() {}

    static List<String> of(byte[] content) {
        String text = new String(content, UTF_8).replaceAll("\r\n?", "\n").replaceAll("[ \t]", "") + END_OF_FILE;
        List<String> hashes = new ArrayList<>();
        Map<Long, Integer> seen = new HashMap<>();
        int start = 0;
        do {
            long hash = 0;
            for (int at = start; at < start + WINDOW; at++) {
                hash = hash * FACTOR + (at < text.length() ? text.charAt(at) : 0);
            }
            hashes.add(Long.toHexString(hash) + ":" + seen.merge(hash, 1, Integer::sum));
            start = text.indexOf('\n', start) + 1;
        } while (start > 0);
        return hashes;
    }
}
