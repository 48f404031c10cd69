package io.scanfarm.worker;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.LoggerFactory;

/** Tells the coordinator that a worker is alive and what it offers, and carries out its answer. */
public final class Heartbeats implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    /** A job is sent again after 8 s without news of it. One heartbeat that hangs must leave time for the next. */
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final FarmHttp coordinator;
    private final Worker worker;
    private final List<Platform> platforms;
    private final Threads threads = new Threads();

    /** Sends the first at once, so that a wrong address or token stops the worker at its start. */
    public Heartbeats(FarmHttp coordinator, Worker worker, List<JobRunner> runners) {
        this.coordinator = coordinator;
        this.worker = worker;
        this.platforms = runners.stream().map(JobRunner::platform).toList();
        beat(coordinator, worker.slots());
        // Apart from the heartbeat, which must go on while Docker hangs.
        threads.repeat("health", () -> {
            worker.setSandboxWorks(runners.stream().anyMatch(JobRunner::sandboxWorks));
            Thread.sleep(INTERVAL.toMillis());
        });
        // After a heartbeat that failed, the next one follows at once.
        AtomicReference<Duration> pause = new AtomicReference<>(INTERVAL);
        threads.repeat("heartbeat", () -> {
            Thread.sleep(pause.getAndSet(Duration.ZERO).toMillis());
            beat(coordinator.withTimeout(TIMEOUT), worker.slots());
            pause.set(INTERVAL);
        });
    }

    /** Takes the worker's slots off the coordinator's list. */
    @Override
    public void close() {
        threads.close();
        try {
            beat(coordinator.withTimeout(TIMEOUT), 0);
        } catch (FarmException | InputException e) {
            LoggerFactory.getLogger(Heartbeats.class).info("Left without telling the coordinator: {}", e.getMessage());
        }
    }

    private void beat(FarmHttp http, int slots) {
        Api.Heartbeat heartbeat = new Api.Heartbeat(
                worker.name(), slots, platforms.stream().map(Platform::queue).toList(), worker.jobs());
        Api.Orders orders = http.post("/heartbeats", heartbeat, Api.Orders.class);
        worker.cancel(orders.cancel());
        platforms.stream()
                .filter(platform -> orders.unknownQueues().contains(platform.queue()))
                .forEach(platform -> http.send("POST", "/platforms", Json.write(platform)));
    }
}
