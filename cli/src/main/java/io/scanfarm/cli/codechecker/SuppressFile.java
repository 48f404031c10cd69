package io.scanfarm.cli.codechecker;

import io.scanfarm.common.error.InputException;
import io.scanfarm.report.review.ReviewRule;
import io.scanfarm.report.review.ReviewStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a {@code --suppress} file, whose lines are {@code HASH || FILE || REASON || STATUS}. Older ones lack the status, or the file too. */
final class SuppressFile {
    private static final Pattern HASH = Pattern.compile("(?i)([0-9a-f]{32})(#\\d)?");

    private SuppressFile() {}

    static List<ReviewRule> parse(String text, String name) {
        List<ReviewRule> rules = new ArrayList<>();
        List<String> lines =
                text.replace('\u00a0', ' ').lines().map(String::strip).toList();
        for (int index = 0; index < lines.size(); index++) {
            String[] fields = lines.get(index).split("\\s*\\|\\|\\s*", -1);
            if (lines.get(index).isEmpty() || fields[0].startsWith("#")) {
                continue;
            }
            String where = name + ", line " + (index + 1);
            Matcher hash = HASH.matcher(fields[0]);
            if (!hash.matches() || fields.length < 2 || fields.length > 4) {
                throw new InputException(where + " is not a suppression. Write it as: HASH || FILE NAME || REASON");
            }
            rules.add(new ReviewRule(
                    fields.length > 2 && !fields[1].isEmpty() ? "*/" + fields[1].replaceAll("[*?\\[]", "[$0]") : "",
                    "",
                    hash.group(1).toLowerCase(Locale.ROOT),
                    fields.length > 3
                            ? ReviewStatus.named(fields[3].replaceFirst("(?i)^codechecker_", ""), where)
                            : ReviewStatus.FALSE_POSITIVE,
                    fields[Math.min(2, fields.length - 1)]));
        }
        return rules;
    }
}
