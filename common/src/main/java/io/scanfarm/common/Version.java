package io.scanfarm.common;

import static java.util.Objects.requireNonNullElse;

/** This release of scanfarm. */
public final class Version {
    private Version() {}

    public static String current() {
        return requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
