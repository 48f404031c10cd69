package io.scanfarm.coordinator.access;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Limits;
import io.scanfarm.common.api.Role;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;

/** A token bucket for each token. Workers are exempt: their requests grow with the farm. */
public final class RateLimit {
    private final Clock clock;
    private final Map<String, Bucket> buckets = new HashMap<>();

    private record Bucket(double requests, long atMillis) {}

    public RateLimit(Clock clock) {
        this.clock = clock;
    }

    public synchronized boolean admits(Api.Grant caller) {
        if (caller.has(Role.WORKER)) {
            return true;
        }
        long now = clock.millis();
        Bucket last = buckets.getOrDefault(caller.name(), new Bucket(Limits.REQUEST_BURST, now));
        double left = Math.min(
                Limits.REQUEST_BURST,
                last.requests() + Math.max(0, now - last.atMillis()) / 1000.0 * Limits.REQUESTS_PER_SECOND);
        buckets.put(caller.name(), new Bucket(left >= 1 ? left - 1 : left, now));
        return left >= 1;
    }
}
