package io.scanfarm.cli.backend;

import static java.util.Objects.requireNonNull;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.FarmHttp;
import io.scanfarm.common.api.HttpBlobStore;
import io.scanfarm.common.checker.Platform;
import io.scanfarm.common.concurrent.Threads;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.snapshot.LocalSnapshot;
import io.scanfarm.worker.analyzer.Analyzer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Observer;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Sends a scan to a coordinator, and follows it. */
public final class FarmBackend implements Backend {
    private static final int UNITS_PER_BLOB = 1000;
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(20);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);
    private static final Duration OUTAGE_LIMIT = Duration.ofMinutes(2);

    private final FarmHttp http;
    private final Console console;
    private final FarmPlatforms platforms;
    private final AtomicReference<Optional<String>> running = new AtomicReference<>(Optional.empty());

    public FarmBackend(FarmHttp http, Console console) {
        this(http, console, Duration.ZERO);
    }

    /** A backend that waits for as long as its {@code patience} if no worker serves a target. */
    public FarmBackend(FarmHttp http, Console console, Duration patience) {
        this.platforms = new FarmPlatforms(http, console, patience);
        this.http = http;
        this.console = console;
    }

    @Override
    public String where() {
        return "on " + http.server();
    }

    @Override
    public List<Platform> platforms() {
        return platforms.some();
    }

    @Override
    public List<Platform> awaitPlatforms(Function<List<Platform>, Set<String>> missing) {
        return platforms.await(missing);
    }

    @Override
    public String explainNoImage(String target) {
        return platforms.explainNoImage(target);
    }

    @Override
    public String explainAbsence(Analyzer analyzer) {
        return "no worker has " + analyzer.name() + "; add it to a worker's image";
    }

    @Override
    public void run(Work work, Observer observer) {
        LocalSnapshot snapshot = work.snapshot().get();
        observer.phaseEnded("snapshot");
        Uploader uploader = new Uploader(new HttpBlobStore(http), snapshot);
        List<Digest> chunks = new ArrayList<>();
        for (int from = 0; from < work.units().size(); from += UNITS_PER_BLOB) {
            chunks.add(uploader.sendJson(new Api.UnitChunk(
                    work.units().subList(from, Math.min(work.units().size(), from + UNITS_PER_BLOB)))));
        }
        Api.ScanRequest request = new Api.ScanRequest(
                uploader.sendJson(work.context().withSnapshot(snapshot.snapshot())), chunks, work.cache());
        Api.ScanReceipt receipt = http.post("/scans", request, Api.ScanReceipt.class);
        while (receipt.id() == null) {
            uploader.send(receipt.missing(), console);
            receipt = http.post("/scans", request, Api.ScanReceipt.class);
        }
        running.set(Optional.of(receipt.id()));
        console.say("Scan " + receipt.id() + ": " + uploader.summary());
        observer.phaseEnded("upload");
        observer.planned(requireNonNull(receipt.plan()));
        follow(receipt.id(), observer);
        running.set(Optional.empty());
    }

    /** Cancels a scan that nobody would collect. */
    @Override
    public void close() {
        running.getAndSet(Optional.empty()).ifPresent(scan -> {
            try {
                http.send("POST", "/scans/" + scan + "/cancel", new byte[0]);
            } catch (FarmException | InputException e) {
                console.warn("scan " + scan + " could not be cancelled: " + e.getMessage());
            }
        });
    }

    private void follow(String scan, Observer observer) {
        long after = 0;
        int received = 0;
        Duration pause = SHORTEST_PAUSE;
        while (true) {
            Api.ResultPage page = page(scan, after);
            Api.ScanStatus status = page.status();
            observer.finished(page.results());
            received += page.results().size();
            after = page.next();
            if (received == status.jobs()) {
                return;
            }
            if (status.state() == Api.ScanState.CANCELLED || status.state() == Api.ScanState.FAILED) {
                throw new FarmException(
                        "scan " + scan + (status.error() == null ? " was cancelled" : " failed: " + status.error()));
            }
            observer.progress(status.workDone());
            if (received >= status.finished()) {
                sleep(pause);
                pause = Collections.min(List.of(pause.multipliedBy(3).dividedBy(2), LONGEST_PAUSE));
            }
        }
    }

    /** A coordinator that restarts goes on with its scans, so we wait for it. */
    private Api.ResultPage page(String scan, long after) {
        long deadline = System.nanoTime() + OUTAGE_LIMIT.toNanos();
        for (boolean first = true; ; first = false) {
            try {
                return http.get("/scans/" + scan + "/results?after=" + after, Api.ResultPage.class);
            } catch (FarmException e) {
                if (System.nanoTime() > deadline) {
                    throw e;
                }
                if (first) {
                    console.warn(e.getMessage() + "; trying again for " + Words.duration(OUTAGE_LIMIT.toMillis()));
                }
                sleep(Duration.ofSeconds(1));
            }
        }
    }

    private static void sleep(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            throw Threads.interrupted();
        }
    }
}
