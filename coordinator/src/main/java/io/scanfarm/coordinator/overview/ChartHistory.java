package io.scanfarm.coordinator.overview;

import io.scanfarm.common.Internal;
import io.scanfarm.coordinator.farm.Workers;
import io.scanfarm.coordinator.metrics.FarmMetrics;
import io.scanfarm.coordinator.schedule.Scheduler;
import io.scanfarm.coordinator.store.SampleStore;
import java.time.Clock;
import java.util.List;

/** Stores the farm's samples, so that its charts go on after a restart. */
@Internal
public final class ChartHistory {
    private final SampleStore store;
    private final FarmWatch watch;

    /** Make it before any job finishes. */
    public ChartHistory(SampleStore store, Scheduler scheduler, Workers workers, FarmMetrics metrics, Clock clock) {
        this.store = store;
        List<FarmView.Sample> earlier = store.all(FarmView.Sample.class);
        if (!earlier.isEmpty()) {
            metrics.continueFrom(earlier.get(earlier.size() - 1).totals());
        }
        watch = new FarmWatch(scheduler, workers, metrics, clock);
        watch.restore(earlier);
    }

    public FarmWatch watch() {
        return watch;
    }

    public void saveLatest() {
        FarmView.Sample latest = watch.latest();
        store.add(latest.at(), latest, FarmWatch.SPAN);
    }
}
