package io.scanfarm.coordinator.database;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A compile database does not say what is linked with what, but some build systems name the folders of object files after it. */
final class BuildTargets {
    /** CMake's, Meson's and Bazel's. */
    private static final Pattern FOLDER =
            Pattern.compile("(?:^|/)(?:CMakeFiles/([^/]+)\\.dir|([^/]+)\\.p|_objs/([^/]+))/");

    private BuildTargets() {}

    /** The program or library that an object file is for; none if its path does not say. */
    static List<String> of(String objectFile) {
        return FOLDER.matcher(objectFile)
                .results()
                .limit(1)
                .flatMap(folder -> Stream.of(folder.group(1), folder.group(2), folder.group(3)))
                .filter(Objects::nonNull)
                .map(String::intern)
                .toList();
    }
}
