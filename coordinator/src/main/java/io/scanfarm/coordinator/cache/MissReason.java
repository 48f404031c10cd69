package io.scanfarm.coordinator.cache;

import java.util.Locale;

/** Why a job had to run. */
public enum MissReason {
    FIRST_RUN("it had not run before"),
    SOURCE("its source changed"),
    INPUT("a file that it read changed"),
    NEW_FILE("a file that it looked for appeared"),
    COMMAND("its compile command changed"),
    TOOLCHAIN("its compiler or target changed"),
    ANALYZER("the analyzer or scanfarm changed"),
    SETTINGS("the checkers or their options changed"),
    SALT("SCANFARM_CACHE_SALT changed"),
    CHECKOUT("its result depends on the path of the checkout or of the build folder"),
    NOT_STORED("its last result is not in the cache: it failed, its inputs changed while it ran, or it was evicted"),
    DEPENDENCY("the output of a job that it needs changed");

    private final String sentence;

    MissReason(String sentence) {
        this.sentence = sentence;
    }

    public String sentence() {
        return sentence;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
