package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.Internal;
import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.queue.JobQueue;
import io.scanfarm.coordinator.cache.ResultCache;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Executor;

/** Sets up a {@link Scheduler}. What is not set is as on one machine. */
@Internal
public final class SchedulerBuilder {
    final JobQueue queue;
    final BlobStore blobs;
    final ResultCache cache;
    Clock clock = Clock.systemUTC();
    Duration backOff = Duration.ZERO;
    Setbacks setbacks = Setbacks.NONE;
    ProjectShares shares = ProjectShares.EQUAL;
    WorkerRecords workers = WorkerRecords.NONE;
    Executor background = Runnable::run;
    Executor sender = Runnable::run;
    Retries.Timer timer = Retries.Timer.REAL;
    long handoverBytes = Handovers.defaultRoom();

    SchedulerBuilder(JobQueue queue, BlobStore blobs, ResultCache cache) {
        this.queue = queue;
        this.blobs = blobs;
        this.cache = cache;
    }

    public SchedulerBuilder clock(Clock value) {
        clock = value;
        return this;
    }

    /** The pause before a second attempt; it grows fourfold with each one. */
    public SchedulerBuilder backOff(Duration value) {
        backOff = value;
        return this;
    }

    public SchedulerBuilder setbacks(Setbacks value) {
        setbacks = value;
        return this;
    }

    public SchedulerBuilder shares(ProjectShares value) {
        shares = value;
        return this;
    }

    public SchedulerBuilder workers(WorkerRecords value) {
        workers = value;
        return this;
    }

    /** Where long lists of jobs are looked up, in place of the thread that brings the reports. */
    public SchedulerBuilder background(Executor value) {
        background = value;
        return this;
    }

    /** Where it sends further jobs after a batch of reports. By default, the thread that brings the reports does that. */
    public SchedulerBuilder sender(Executor value) {
        sender = value;
        return this;
    }

    SchedulerBuilder timer(Retries.Timer value) {
        timer = value;
        return this;
    }

    /** The most heap that one scan's jobs may hand over to each other. */
    SchedulerBuilder handoverBytes(long value) {
        handoverBytes = value;
        return this;
    }

    public Scheduler build() {
        return new Scheduler(this);
    }
}
