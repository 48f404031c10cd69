package io.scanfarm.cli.analyze;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** How long each part of a run took. */
final class Phases {
    private final Map<String, Long> millis = new LinkedHashMap<>();
    private Instant last;

    Phases(Instant start) {
        last = start;
    }

    /** Ends the phase that began when the one before it ended. */
    void end(String name) {
        Instant now = Instant.now();
        millis.put(name + "_ms", Duration.between(last, now).toMillis());
        last = now;
    }

    Map<String, Long> millis() {
        return millis;
    }
}
