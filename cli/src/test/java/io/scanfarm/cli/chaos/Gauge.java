package io.scanfarm.cli.chaos;

import io.scanfarm.cli.support.TestFarm;
import java.io.File;
import java.io.IOException;
import java.util.stream.Stream;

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
            case COORDINATOR_DISK -> sizeOf(farm.folder("coordinator").toFile());
            case WORKER_HEAP -> farm.liveHeap(worker);
            case WORKER_DISK -> sizeOf(farm.folder(worker).toFile());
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

    private static long sizeOf(File entry) {
        File[] children = entry.listFiles();
        return children == null
                ? entry.length()
                : Stream.of(children).mapToLong(Gauge::sizeOf).sum();
    }
}
