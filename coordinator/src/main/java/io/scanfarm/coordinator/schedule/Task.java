package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Job;
import io.scanfarm.common.job.Outcome;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.snapshot.Snapshot;
import io.scanfarm.coordinator.cache.JobKey;
import org.jspecify.annotations.Nullable;

/**
 * A job that the cache could not answer, on its way to a worker.
 *
 * @param miss why it runs; empty if the cache is off
 * @param expected what the cache holds, if this run is to verify it
 * @param waited whether it has already waited for an equal job in vain
 */
record Task(
        ActiveScan owner,
        Unit unit,
        Plan.Route route,
        JobKey key,
        Estimate estimate,
        String miss,
        @Nullable Outcome expected,
        boolean waited,
        int attempt) {

    Job job() {
        return new Job(
                owner.scan().id(), attempt, owner.scan().contextBlob(), unit, route.analyzer(), estimate.memoryBytes());
    }

    String id() {
        return job().id();
    }

    Task nextAttempt() {
        return new Task(owner, unit, route, key, estimate, miss, expected, waited, attempt + 1);
    }

    Task afterWaiting() {
        return new Task(owner, unit, route, key, estimate, miss, expected, true, attempt);
    }

    /** Whether an equal job's result will do for this one. */
    boolean canShare() {
        return owner.scan().cachePolicy().enabled() && expected == null;
    }

    /**
     * Equal for jobs that are likely to have one result. A job that has waited for one whose headers turned out
     * to differ waits again only for one with the very same inputs, or many branches would run in single file.
     */
    Digest flight() {
        Snapshot snapshot = owner.scan().context().snapshot();
        return waited && snapshot != null
                ? Digest.of(key.digest() + owner.scan().inputs().stateOfEverything())
                : key.digest();
    }
}
