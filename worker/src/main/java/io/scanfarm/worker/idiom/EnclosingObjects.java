package io.scanfarm.worker.idiom;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * {@code container_of} steps back from a member to the structure around it, which Clang takes for an access before the
 * member. An index below zero in a member that is an array is still reported.
 */
final class EnclosingObjects implements Idiom {
    private static final Pattern BEFORE_MEMBER =
            Pattern.compile("Out of bound access to memory preceding the field '(\\w+)'");

    @Override
    public boolean explains(Finding finding, UnitCode code) {
        Matcher member = BEFORE_MEMBER.matcher(finding.message());
        if (!member.matches()) {
            return false;
        }
        String line = code.sourceFrom(
                new Location(finding.location().file(), finding.location().line(), 1));
        return !code.hasArray(member.group(1)) || (line.contains("->") && !line.contains("["));
    }
}
