package io.scanfarm.common.api;

/** The most that a farm takes. Each is several times what a Linux kernel needs; docs/security.md lists them. */
public final class Limits {
    public static final int FILE_BYTES = 48 << 20;

    /** A batch of blobs: one that was nearly full, and then the largest file. */
    public static final int BLOB_BODY_BYTES = FILE_BYTES + BlobBatch.FULL + (1 << 20);

    public static final int JSON_BODY_BYTES = 4 << 20;

    /** What one job returns. */
    public static final int RESULT_BYTES = FILE_BYTES;

    /** A blob of a client's that the coordinator parses: a context, some units, or a folder. */
    public static final int JSON_BLOB_BYTES = 16 << 20;

    /** An archive of sources, as it is sent and when it is unpacked. */
    public static final int ARCHIVE_BYTES = 1 << 30;

    public static final long UNPACKED_BYTES = 8L << 30;
    public static final int ARCHIVE_ENTRIES = 300_000;
    public static final int UNITS = 250_000;
    /** Of one target, across which Clang or Cppcheck analyses. The job that joins them names each in its message. */
    public static final int PROGRAM_UNITS = 40_000;

    public static final long COMMAND_BYTES = 512L << 20;
    public static final int MOUNTS = 2_000;
    public static final int SNAPSHOT_ENTRIES = 2_000_000;
    public static final int FOLDER_DEPTH = 64;
    public static final int REQUESTS_PER_SECOND = 100;
    public static final int REQUEST_BURST = 2_000;

    /** The jobs among which one unit's functions are divided. */
    public static final int SHARES = 16;

    /** The most that scanfarm itself sends in one request. nginx lets 1 MB through unless it is told otherwise. */
    public static final int PIECE_BYTES = 1_000_000;

    private Limits() {}
}
