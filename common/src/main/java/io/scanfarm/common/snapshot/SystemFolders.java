package io.scanfarm.common.snapshot;

import java.util.regex.Pattern;

/** The parts of the file system that belong to the machine or image, and that no snapshot may replace. */
public final class SystemFolders {
    /** Where a job container keeps its temporary files. */
    public static final String SCRATCH = "/scanfarm-scratch";

    /** Where a project that is configured in an image is seen, wherever it is checked out. */
    public static final String SOURCE = "/scanfarm-source";

    private static final Pattern RESERVED = Pattern.compile(
            "/|/usr(/local)?(/lib(32|64)?(/gcc(-cross)?|/[^/]*-linux-[^/]*)?|/share)?|/usr/lib/llvm-\\d+(/bin|/lib)?"
                    + "|(/proc|/sys|/dev|/etc|/s?bin|/lib(32|64)?|/usr(/local)?/s?bin|/usr/libexec|" + SCRATCH
                    + ")(/.*)?");

    private SystemFolders() {}

    /** Where analyses see what CMake generated in an image. It is as deep as where CMake ran, so relative paths hold. */
    public static String buildOf(String image) {
        return "/scanfarm-build/" + image;
    }

    public static boolean isReserved(String path) {
        return RESERVED.matcher(path).matches();
    }
}
