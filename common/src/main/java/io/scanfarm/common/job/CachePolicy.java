package io.scanfarm.common.job;

import com.fasterxml.jackson.annotation.JsonInclude;

/**
 * How a scan uses the cache.
 *
 * @param enabled if not, it is neither read nor written
 * @param verifyFraction the share of hits that run again to be compared
 * @param bytesOnly whether a result is only reused if no file that it read has changed, even in a comment
 */
public record CachePolicy(
        boolean enabled,
        double verifyFraction,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean bytesOnly) {
    public static final CachePolicy NORMAL = new CachePolicy(true, 0);

    public CachePolicy(boolean enabled, double verifyFraction) {
        this(enabled, verifyFraction, false);
    }
}
