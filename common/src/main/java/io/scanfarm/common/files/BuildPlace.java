package io.scanfarm.common.files;

import io.scanfarm.common.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A unit's working folder outside the source root. Paths near it are named by the way from it, so that a build folder somewhere
 * else gives the same names.
 *
 * @param folders the working folder, and then those above it that do not also hold the source root
 */
@Internal
public record BuildPlace(List<String> folders) {
    private static final String MARK = "<build>";
    private static final String UP = "/^";

    /** With no folders if the working folder is in the checkout or above it. */
    public static BuildPlace of(String directory, SourceRoot root) {
        List<String> folders = new ArrayList<>();
        for (String folder = directory;
                !root.contains(folder) && !folder.equals("/") && !root.path().startsWith(folder + "/");
                folder = Folders.parent(folder)) {
            folders.add(folder);
        }
        return new BuildPlace(folders);
    }

    public static boolean isRelative(String name) {
        return name.startsWith(MARK);
    }

    /** The path itself if it is not near. */
    public String nameOf(String path) {
        for (int up = 0; up < folders.size(); up++) {
            String folder = folders.get(up);
            if (path.startsWith(folder) && (path.length() == folder.length() || path.charAt(folder.length()) == '/')) {
                return MARK + UP.repeat(up) + ":" + path.substring(folder.length());
            }
        }
        return path;
    }

    /** The path of a name; nothing if that leads further up than this place goes. */
    public Optional<String> pathOf(String name) {
        int end = name.indexOf(':');
        int up = (end - MARK.length()) / UP.length();
        return up < folders.size() ? Optional.of(folders.get(up) + name.substring(end + 1)) : Optional.empty();
    }

    /** Whether a text may hold a path near it. */
    public boolean occursIn(String text) {
        return !folders.isEmpty() && text.contains(folders.get(folders.size() - 1) + "/");
    }
}
