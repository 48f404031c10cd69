package io.scanfarm.common.job;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Words;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * What CMake generated that a compiler may read, and the compile database. Names count from the build folder, and
 * paths within the files are those of a job's container. The project's own code made all this, so it is checked.
 *
 * @param links with their absolute targets
 * @param notices what could not be generated
 */
public record Configuration(SortedMap<String, byte[]> files, SortedMap<String, String> links, List<String> notices)
        implements Outcome {
    public static final String DATABASE = "compile_commands.json";

    /** With Base64's third on top, it still fits into one request. */
    public static final int MOST_BYTES = 48 << 20;

    public static final int MOST_FILES = 50_000;

    public Configuration {
        long bytes =
                files.values().stream().mapToLong(content -> content.length).sum();
        if (bytes > MOST_BYTES || files.size() + links.size() > MOST_FILES) {
            throw tooLarge();
        }
        for (String name :
                Stream.concat(files.keySet().stream(), links.keySet().stream()).toList()) {
            if (!isBelowFolder(name) || (files.containsKey(name) && links.containsKey(name))) {
                throw new InputException("CMake's build folder holds the invalid name '" + name + "'");
            }
            // What is written below a link could land anywhere.
            for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
                String above = name.substring(0, slash);
                if (files.containsKey(above) || links.containsKey(above)) {
                    throw new InputException(
                            "in CMake's build folder, '" + above + "' is both a folder and a file or link");
                }
            }
        }
    }

    /** A generator may have failed by chance, such as for lack of memory. */
    @Override
    public boolean canBeCached() {
        return notices.isEmpty();
    }

    public static InputException tooLarge() {
        return new InputException("CMake generated more than " + Words.bytes(MOST_BYTES) + " of text or "
                + Words.count(MOST_FILES, "file") + "; switch parts of the project off with -D, or configure it"
                + " yourself and analyse its compile database");
    }

    private static boolean isBelowFolder(String name) {
        return name.indexOf('\0') < 0
                && Stream.of(name.split("/", -1))
                        .noneMatch(part -> part.isEmpty() || part.equals(".") || part.equals(".."));
    }
}
