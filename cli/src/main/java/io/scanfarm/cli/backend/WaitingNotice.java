package io.scanfarm.cli.backend;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Api;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Says why a scan on a farm cannot advance: when that begins, and then once a minute. */
@Internal
public final class WaitingNotice implements Consumer<Api.ScanStatus> {
    private static final Duration INTERVAL = Duration.ofMinutes(1);
    private final Console console;
    private final Map<Api.Waiting, Long> lastSaid = new HashMap<>();

    public WaitingNotice(Console console) {
        this.console = console;
    }

    @Override
    public void accept(Api.ScanStatus status) {
        Api.Waiting waiting = status.waiting();
        long now = System.nanoTime();
        lastSaid.values().removeIf(at -> now - at > INTERVAL.toNanos());
        // A message may name a figure that changes all the time.
        if (waiting != null
                && lastSaid.putIfAbsent(
                                new Api.Waiting(
                                        waiting.reason(), waiting.message().replaceAll("[\\d.]+ [KMG]?B", "")),
                                now)
                        == null) {
            console.say("The scan waits: " + waiting.message() + ".");
        }
    }
}
