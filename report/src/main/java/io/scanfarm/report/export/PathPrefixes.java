package io.scanfarm.report.export;

import io.scanfarm.common.text.Glob;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code --trim-path-prefix}: removes the longest matching leading folders from paths. */
public final class PathPrefixes {
    private final List<Pattern> prefixes;

    public PathPrefixes(List<String> globs) {
        prefixes = globs.stream()
                .map(glob -> Pattern.compile(Glob.toRegex(glob.endsWith("/") ? glob : glob + "/")))
                .toList();
    }

    public String trim(String path) {
        int longest = 0;
        for (Pattern prefix : prefixes) {
            Matcher match = prefix.matcher(path);
            longest = match.lookingAt() ? Math.max(longest, match.end()) : longest;
        }
        return longest > 1 ? path.substring(longest) : path;
    }
}
