package io.scanfarm.common.job;

import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;

/**
 * One analyzer on one unit: the message that a worker receives.
 *
 * @param attempt counts from 1
 * @param context the blob of the scan's {@link ScanContext}
 * @param expectedMemoryBytes its peak when it last ran, or 0
 */
public record Job(String scan, int attempt, Digest context, Unit unit, String analyzer, long expectedMemoryBytes) {
    /** The scan of the job with this {@link #id}. */
    public static String scanOf(String id) {
        return id.split("/", 2)[0];
    }

    /** The same for every attempt, also after the coordinator restarts. */
    public String id() {
        return scan + "/" + unit.id() + "/" + analyzer;
    }
}
