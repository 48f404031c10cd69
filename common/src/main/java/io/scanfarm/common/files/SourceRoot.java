package io.scanfarm.common.files;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.scanfarm.common.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The folder that a checkout starts at. A <em>portable</em> path is relative if it lies below the root and
 * absolute otherwise, so it means the same in every checkout.
 */
public record SourceRoot(@JsonValue String path) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public SourceRoot {
        if (!path.startsWith("/")) {
            throw new InputException("the source root must be an absolute path, not '" + path + "'");
        }
    }

    /** Works on the spelling alone: {@code root/../x} becomes {@code ../x}, which is right in any checkout. */
    public String portable(String absolute) {
        if (absolute.equals(path)) {
            return ".";
        }
        if (!absolute.startsWith(path) || absolute.charAt(path.length()) != '/') {
            return absolute;
        }
        String below = absolute.substring(path.length() + 1);
        return below.isEmpty() || below.startsWith("/") ? "." + below : below;
    }

    public String absolute(String portable) {
        if (portable.startsWith("/")) {
            return portable;
        }
        return portable.equals(".") ? path : path + "/" + portable;
    }

    public boolean contains(String absolute) {
        return !portable(absolute).startsWith("/");
    }

    /** The folders above the root, nearest first. */
    public List<String> ancestors() {
        List<String> folders = new ArrayList<>();
        for (Path above = Path.of(path).getParent(); above != null; above = above.getParent()) {
            folders.add(above.toString());
        }
        return folders;
    }
}
