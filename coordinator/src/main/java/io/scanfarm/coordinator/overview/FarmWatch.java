package io.scanfarm.coordinator.overview;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.schedule.OpenJob;
import io.scanfarm.coordinator.schedule.QueueLoad;
import io.scanfarm.coordinator.schedule.Scheduler;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a sample of the farm every few seconds, and keeps a day of them in memory. Prometheus is for longer. */
public final class FarmWatch {
    public static final Duration INTERVAL = Duration.ofSeconds(2);

    private static final Duration FINE_SPAN = Duration.ofHours(1);
    static final Duration SPAN = Duration.ofDays(1);
    private static final Duration COARSE_INTERVAL = Duration.ofMinutes(1);
    private static final int POINTS = 150;

    private final Scheduler scheduler;
    private final Workers workers;
    private final FarmMetrics metrics;
    private final Clock clock;
    private final NavigableMap<Long, FarmView.Sample> samples = new TreeMap<>();

    // By worker, as of its last heartbeat. Most jobs have ended, and the scheduler has forgotten them, before anyone
    // asks.
    private final Map<String, Map<String, Slot>> slotsOf = new ConcurrentHashMap<>();

    private record Slot(OpenJob job, long since) {}

    public FarmWatch(Scheduler scheduler, Workers workers, FarmMetrics metrics, Clock clock) {
        this.scheduler = scheduler;
        this.workers = workers;
        this.metrics = metrics;
        this.clock = clock;
        samples.put(clock.millis(), now());
    }

    /** Notes which jobs a worker runs: the first of those that it holds. */
    public void heard(Api.Heartbeat heartbeat) {
        Map<String, Slot> before = slotsOf.getOrDefault(heartbeat.worker(), Map.of());
        // A worker that drains has no slots, and finishes what it runs.
        int slots = heartbeat.slots() > 0 ? heartbeat.slots() : before.size();
        Map<String, Slot> running = new LinkedHashMap<>();
        for (String id : heartbeat.jobs()) {
            scheduler
                    .openJob(id)
                    .filter(unused -> running.size() < slots)
                    .ifPresent(job -> running.put(id, before.getOrDefault(id, new Slot(job, clock.millis()))));
        }
        slotsOf.put(heartbeat.worker(), running);
    }

    public void takeSample() {
        slotsOf.keySet()
                .retainAll(workers.present().stream().map(Api.Heartbeat::worker).collect(Collectors.toSet()));
        FarmView.Sample sample = now();
        synchronized (this) {
            samples.put(sample.at(), sample);
            samples.headMap(sample.at() - SPAN.toMillis()).clear();
            Set<Long> minutes = new HashSet<>();
            samples.headMap(sample.at() - FINE_SPAN.toMillis())
                    .keySet()
                    .removeIf(at -> !minutes.add(at / COARSE_INTERVAL.toMillis()));
        }
    }

    /** Takes the samples from before a restart. */
    synchronized void restore(List<FarmView.Sample> earlier) {
        earlier.stream()
                .filter(sample -> sample.at() < latest().at())
                .forEach(sample -> samples.put(sample.at(), sample));
    }

    long millis() {
        return clock.millis();
    }

    public synchronized FarmView.Sample latest() {
        return samples.lastEntry().getValue();
    }

    /** The first sample of each stretch of the clock, so that a chart's points stay put, and then the latest. */
    public synchronized List<FarmView.Sample> samplesOf(Duration window) {
        long step = Math.max(1, window.toMillis() / POINTS);
        Set<Long> stretches = new HashSet<>();
        FarmView.Sample latest = latest();
        return samples.tailMap((latest.at() - window.toMillis()) / step * step).values().stream()
                .filter(sample -> stretches.add(sample.at() / step) || sample.at() == latest.at())
                .toList();
    }

    /** With the jobs of those projects that the caller may see. */
    public List<FarmView.WorkerView> workers(Predicate<String> maySee) {
        return workers.present().stream()
                .map(worker -> new FarmView.WorkerView(
                        worker.worker(),
                        worker.slots(),
                        worker.queues().stream().map(Platform::nameOf).toList(),
                        slotsOf.getOrDefault(worker.worker(), Map.of()).values().stream()
                                .map(slot -> running(
                                        worker.worker(),
                                        slot,
                                        maySee.test(slot.job().project())))
                                .toList()))
                .toList();
    }

    /** Those of a scan's jobs that are in a slot, and have no result yet. */
    List<FarmView.RunningJob> runningFor(String scan) {
        List<FarmView.RunningJob> jobs = new ArrayList<>();
        slotsOf.forEach((worker, slots) -> slots.forEach((id, slot) -> {
            if (slot.job().scan().equals(scan) && scheduler.openJob(id).isPresent()) {
                jobs.add(running(worker, slot, true));
            }
        }));
        return jobs;
    }

    private FarmView.RunningJob running(String worker, Slot slot, boolean visible) {
        return new FarmView.RunningJob(worker, clock.millis() - slot.since(), visible ? slot.job() : null);
    }

    private FarmView.Sample now() {
        Map<String, Integer> slots = workers.slots();
        Map<String, QueueLoad> loads = scheduler.loads();
        SortedMap<String, FarmView.ImageLoad> images = new TreeMap<>();
        Stream.concat(slots.keySet().stream(), loads.keySet().stream())
                .distinct()
                .forEach(queue -> {
                    QueueLoad load = loads.getOrDefault(queue, QueueLoad.NONE);
                    int serving = slots.getOrDefault(queue, 0);
                    images.merge(
                            Platform.nameOf(queue),
                            new FarmView.ImageLoad(
                                    load.waiting(),
                                    load.dispatched(),
                                    serving == 0 ? load.waiting() + load.dispatched() : 0,
                                    load.waitMs(),
                                    serving),
                            FarmView.ImageLoad::plus);
                });
        List<Api.Heartbeat> alive = workers.alive();
        return new FarmView.Sample(
                clock.millis(),
                metrics.totals(),
                alive.stream().mapToInt(Api.Heartbeat::slots).sum(),
                alive.stream()
                        .mapToInt(
                                worker -> Math.min(worker.slots(), worker.jobs().size()))
                        .sum(),
                images);
    }
}
