package io.scanfarm.common.job;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The jobs that are no analysis. Each runs in the image that its unit's toolchain names, and stands in a scan where
 * an analyzer's name would.
 */
public enum Chore {
    /** Asks the unit's compiler about itself, and gives {@link Probed}. */
    PROBE,
    /** Runs CMake on the unit's folder with the unit's flags, and gives a {@link Configuration}. */
    CONFIGURE,
    /** Configures likewise, builds, runs CTest, and gives a {@link TestRun}. */
    TEST;

    public static Optional<Chore> named(String name) {
        return Stream.of(values()).filter(chore -> chore.label().equals(name)).findFirst();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
