package io.scanfarm.coordinator.farm;

import io.scanfarm.common.checker.Platform;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The targets that submitters are waiting for, so that an autoscaler can start workers before there is any job. */
public final class Demand {
    /** A submitter that waits asks again every second. */
    private static final Duration SILENCE = Duration.ofSeconds(15);

    /** The names become a metric's labels. */
    private static final int MOST_TARGETS = 32;

    private final Clock clock;
    private final Map<String, Instant> lastAsked = new HashMap<>();

    Demand(Clock clock) {
        this.clock = clock;
    }

    /** Takes names that are separated by commas, and ignores what is not a name. */
    public synchronized void want(String targets) {
        forget();
        Stream.of(targets.split(",")).filter(Platform::isName).forEach(target -> {
            if (lastAsked.size() < MOST_TARGETS || lastAsked.containsKey(target)) {
                lastAsked.put(target, clock.instant());
            }
        });
    }

    public synchronized Set<String> targets() {
        forget();
        return Set.copyOf(lastAsked.keySet());
    }

    private void forget() {
        lastAsked.values().removeIf(asked -> asked.plus(SILENCE).isBefore(clock.instant()));
    }
}
