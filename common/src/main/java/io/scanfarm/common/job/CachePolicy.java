package io.scanfarm.common.job;

/**
 * How a scan uses the cache.
 *
 * @param enabled if not, it is neither read nor written
 * @param verifyFraction the share of hits that run again to be compared
 */
public record CachePolicy(boolean enabled, double verifyFraction) {
    public static final CachePolicy NORMAL = new CachePolicy(true, 0);
}
