package io.scanfarm.coordinator.metrics;

import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.coordinator.DataFolder;
import io.scanfarm.coordinator.cache.CacheFolder;
import io.scanfarm.coordinator.farm.Spaces;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.overview.FarmWatch;
import io.scanfarm.coordinator.overview.StateGauges;
import io.scanfarm.coordinator.schedule.Scheduler;

/**
 * The metrics that are read off the farm's state.
 *
 * @deprecated the coordinator sets these up itself
 */
@Deprecated
public final class FarmGauges {
    private final StateGauges gauges;

    public FarmGauges(DataFolder data) {
        gauges = new StateGauges(data.blobs(), data.database());
    }

    public void addWork(FarmMetrics metrics, Scheduler scheduler, Workers workers, FarmWatch watch) {
        gauges.addWork(metrics, scheduler, workers, watch);
    }

    public void addHealth(FarmMetrics metrics, JobQueue queue, Spaces spaces, CacheFolder cache, long reserveBytes) {
        gauges.addHealth(metrics, queue, spaces, cache, reserveBytes);
    }

    public void measureBlobs() {
        gauges.measureBlobs();
    }
}
