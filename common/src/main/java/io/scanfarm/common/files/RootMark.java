package io.scanfarm.common.files;

import io.scanfarm.common.Internal;
import java.util.regex.Pattern;

/** Puts a placeholder for the checkout's path into a flag or a header's text. A macro keeps the path, since the code can see it. */
@Internal
public final class RootMark {
    private static final String ROOT = "<root>";

    private RootMark() {}

    public static String hide(String text, SourceRoot root) {
        return text.startsWith("-D") || !text.contains(root.path())
                ? text
                : text.replaceAll("(^|^-I|[=\"])" + Pattern.quote(root.path()) + "(?=$|[/=])", "$1" + ROOT);
    }

    public static String show(String text, SourceRoot root) {
        return text.startsWith("-D") ? text : text.replace(ROOT, root.path());
    }
}
