package io.scanfarm.common.job;

import io.scanfarm.common.Internal;
import io.scanfarm.common.digest.Digest;
import java.util.List;

/**
 * Invites a job to reuse an earlier result whose unit meant the same, and to leave its own for later jobs.
 *
 * @param earlier blobs that earlier jobs on the same source have left, the newest first
 * @param verify whether to analyse anyway, and hand in both results
 */
@Internal
public record Offer(List<Digest> earlier, boolean verify) {
    /** For a job that is to analyse afresh. */
    public static final Offer NOTHING = new Offer(List.of(), false);
}
