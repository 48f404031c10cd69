package io.scanfarm.cli.chaos;

import io.scanfarm.cli.support.TestFarm;
import io.scanfarm.common.files.Folders;
import java.io.IOException;

/** What must stay flat in a long run. */
enum Gauge {
    COORDINATOR_HEAP("the coordinator's live heap"),
    COORDINATOR_DISK("the coordinator's disk"),
    WORKER_HEAP("a worker's live heap"),
    WORKER_DISK("a worker's disk");

    private final String title;

    Gauge(String title) {
        this.title = title;
    }

    /** In bytes. */
    long read(TestFarm farm, String worker) throws IOException {
        return switch (this) {
            case COORDINATOR_HEAP -> farm.liveHeap("coordinator");
            case COORDINATOR_DISK -> Folders.size(farm.folder("coordinator"));
            case WORKER_HEAP -> farm.liveHeap(worker);
            case WORKER_DISK -> Folders.size(farm.folder(worker));
        };
    }

    /** A worker tidies its disk once a minute, so what it holds swings. */
    long limitAfter(long before) {
        return this == WORKER_DISK ? before * 11 / 10 + (2 << 20) : before + (1 << 20);
    }

    @Override
    public String toString() {
        return title;
    }
}
