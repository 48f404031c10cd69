package io.scanfarm.common.api;

import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The routes' shared facts, and their messages. */
public final class Api {
    public static final String PREFIX = "/api/v1";

    /** The largest request or batch of blobs; a snapshot's largest file fits in it. */
    public static final int LARGEST_BODY = 96 << 20;

    private Api() {}

    /** The body of every answer with an error status. */
    public record Problem(String error) {}

    /** Blobs that are asked for. */
    public record Digests(List<Digest> digests) {}

    /** What the farm's workers offer, the platform with the most slots first. */
    public record Platforms(List<Platform> platforms) {}

    /** A blob with some of a scan's units. */
    public record UnitChunk(List<Unit> units) {}

    /**
     * Asks for a scan.
     *
     * @param context the blob of a {@link ScanContext} with a snapshot
     * @param units blobs of {@link UnitChunk}s
     */
    public record ScanRequest(Digest context, List<Digest> units, CachePolicy cache) {}

    /** Either the scan has started, or the client must upload the missing blobs and ask again. */
    public record ScanReceipt(@Nullable String id, @Nullable Plan plan, List<Digest> missing) {}

    /** Where a scan is in its life. */
    public enum ScanState {
        RUNNING,
        FINISHED,
        CANCELLED,
        /** The coordinator could not go on with it. */
        FAILED
    }

    /**
     * A scan's progress.
     *
     * @param workDone the share of its expected run time that is done, from 0 to 1
     */
    public record ScanStatus(
            String id,
            ScanState state,
            int jobs,
            int finished,
            int cached,
            int failed,
            double workDone,
            @Nullable String error) {}

    /**
     * Results in the order of their arrival.
     *
     * @param next the {@code after} of the next page
     */
    public record ResultPage(ScanStatus status, List<JobResult> results, long next) {}

    /**
     * A worker's sign of life.
     *
     * @param queues those that it serves
     * @param jobs those that it holds
     */
    public record Heartbeat(String worker, int slots, List<String> queues, List<String> jobs) {}

    /**
     * The answer to a heartbeat.
     *
     * @param unknownQueues whose platforms the worker must describe
     * @param cancel jobs that nobody wants any more
     */
    public record Orders(List<String> unknownQueues, List<String> cancel) {}
}
