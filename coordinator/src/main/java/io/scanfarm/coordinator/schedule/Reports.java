package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.blob.BlobStore;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Attempt;
import io.scanfarm.common.job.JobReport;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.common.job.Reuse;
import io.scanfarm.common.json.Json;
import io.scanfarm.coordinator.cache.ResultCache;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads workers' reports, and settles their jobs in batches that fit the heap. */
final class Reports {
    /** Each attempt stays in the heap until it is stored, with all the paths that it has read. */
    private static final int MOST_UNSTORED = 64;

    private final BlobStore uploads;
    private final ResultCache cache;
    private final Dispatcher dispatcher;
    private final Retries retries;
    private final JobFlow flow;

    private record Ran(Task task, Attempt attempt) {}

    Reports(BlobStore uploads, ResultCache cache, Dispatcher dispatcher, Retries retries, JobFlow flow) {
        this.uploads = uploads;
        this.cache = cache;
        this.dispatcher = dispatcher;
        this.retries = retries;
        this.flow = flow;
    }

    /** If it throws, the reports come again. So each upload is discarded only at the end, and only once. */
    void accept(List<JobReport> reports) {
        Map<String, Map.Entry<Task, JobResult>> finished = new LinkedHashMap<>();
        List<Digest> read = new ArrayList<>();
        List<Ran> unstored = new ArrayList<>();
        long bytes = 0;
        for (JobReport report : reports) {
            Optional<Task> task = dispatcher.open(report.job()).filter(open -> !finished.containsKey(open.id()));
            Optional<JobResult> result = task.flatMap(open -> resultOf(open, report, read, unstored));
            if (result.isPresent()) {
                finished.put(report.job(), Map.entry(task.orElseThrow(), result.get()));
                bytes += Weights.of(result.get().outcome());
            }
            // An attempt that did not fit into its report may be of any size.
            if (report.blob() != null || unstored.size() >= MOST_UNSTORED || bytes >= Agenda.BATCH_BYTES) {
                store(unstored);
            }
            if (bytes >= Agenda.BATCH_BYTES) {
                flow.settle(finished.values());
                finished.clear();
                bytes = 0;
            }
        }
        store(unstored);
        flow.settle(finished.values());
        read.forEach(uploads::discard);
        reports.stream().map(JobReport::blob).filter(Objects::nonNull).forEach(uploads::discard);
    }

    /** This is most of the work, so all cores share it. The jobs of one source have one history, and go in turn. */
    private void store(List<Ran> unstored) {
        unstored.stream().collect(Collectors.groupingBy(ran -> ran.task().key().file())).values().parallelStream()
                .forEach(ofOneSource -> ofOneSource.forEach(ran -> Results.store(ran.task(), ran.attempt(), uploads)));
        unstored.clear();
    }

    /** Nothing if the job is to be tried again. It adds the job's other uploads to {@code read}, and its attempt to {@code unstored}. */
    private Optional<JobResult> resultOf(Task task, JobReport report, List<Digest> read, List<Ran> unstored) {
        Optional<Attempt> attempt = report.findAttempt(uploads).flatMap(Reports::decode);
        attempt.ifPresent(ran -> read.addAll(uploadsOf(ran)));
        return attempt.filter(ran -> task.owner().outputs().takeFrom(uploads, ran.outcome()))
                .map(ran -> {
                    retries.afterSuccess(task, report.worker());
                    Attempt taken = checked(task, ran);
                    unstored.add(new Ran(task, taken));
                    return Results.of(task, report, taken, cache);
                })
                .or(() -> retries.after(task, report));
    }

    private static Set<Digest> uploadsOf(Attempt attempt) {
        Set<Digest> blobs = new HashSet<>(Outputs.of(attempt.outcome()).values());
        Optional.ofNullable(attempt.reuse()).map(Reuse::kept).ifPresent(blobs::addAll);
        return blobs;
    }

    /** A job that hands over what the scan cannot take has failed, and so stays out of the cache. */
    private static Attempt checked(Task task, Attempt ran) {
        return task.owner()
                .progress()
                .check(task.index(), ran.outcome())
                .map(failure -> new Attempt(failure, ran.reads(), ran.startedAt(), ran.usage(), ran.commands()))
                .orElse(ran);
    }

    private static Optional<Attempt> decode(byte[] json) {
        try {
            return Optional.of(Json.read(json, Attempt.class));
        } catch (UncheckedIOException e) {
            return Optional.empty();
        }
    }
}
