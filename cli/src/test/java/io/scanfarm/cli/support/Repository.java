package io.scanfarm.cli.support;

import java.nio.file.Path;

/** The checkout that the tests run in. */
public final class Repository {
    public static final Path ROOT =
            Path.of(System.getProperty("scanfarm.root", "..")).toAbsolutePath().normalize();
    public static final String LAUNCHER = ROOT.resolve("scanfarm").toString();

    private Repository() {}
}
