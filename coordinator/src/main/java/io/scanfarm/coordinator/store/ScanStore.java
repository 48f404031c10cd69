package io.scanfarm.coordinator.store;

import static io.scanfarm.coordinator.store.Database.query;
import static io.scanfarm.coordinator.store.Database.update;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.json.Json;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Scans and their results: the truth from which a restarted coordinator goes on. */
public final class ScanStore implements AutoCloseable {
    private static final int RESULTS_PER_PAGE = 500;

    private final Database database;

    /** What is needed to run a scan. */
    public record Submission(String id, Api.ScanRequest request, Plan plan) {}

    /** A job of a scan. */
    public record JobName(int unit, String analyzer) {}

    private record Row(long sequence, JobResult result) {}

    public ScanStore(Path file) {
        database = new Database(file);
    }

    public void create(Submission scan, int jobs, Instant now) {
        database.transaction(sql -> update(
                sql,
                "INSERT INTO scans (id, state, request, plan, jobs, created_at) VALUES (?, ?, ?, ?, ?, ?)",
                scan.id(),
                (jobs == 0 ? Api.ScanState.FINISHED : Api.ScanState.RUNNING).name(),
                Json.write(scan.request()),
                Json.write(scan.plan()),
                jobs,
                now.toEpochMilli()));
    }

    /**
     * Records results in one transaction. A job's first result stands, so recording one twice changes nothing.
     *
     * @return those that were new
     */
    public List<JobResult> complete(String scan, List<JobResult> results, Instant now) {
        List<byte[]> bodies = results.stream().map(Json::write).toList();
        return database.transaction(sql -> {
            List<JobResult> added = new ArrayList<>();
            for (int i = 0; i < results.size(); i++) {
                JobResult result = results.get(i);
                if (update(
                                sql,
                                "INSERT OR IGNORE INTO results (scan, unit, analyzer, body) VALUES (?, ?, ?, ?)",
                                scan,
                                result.unit(),
                                result.analyzer(),
                                bodies.get(i))
                        > 0) {
                    added.add(result);
                }
            }
            update(
                    sql,
                    "UPDATE scans SET finished = finished + ?, cached = cached + ?, failed = failed + ? WHERE id = ?",
                    added.size(),
                    added.stream().filter(JobResult::cached).count(),
                    added.stream()
                            .filter(result -> result.outcome() instanceof Failure)
                            .count(),
                    scan);
            update(
                    sql,
                    "UPDATE scans SET state = 'FINISHED', ended_at = ? WHERE id = ? AND state = 'RUNNING' AND finished = jobs",
                    now.toEpochMilli(),
                    scan);
            return added;
        });
    }

    /** Ends a scan that is still running. */
    public void end(String scan, Api.ScanState state, @Nullable String error, Instant now) {
        database.transaction(sql -> update(
                sql,
                "UPDATE scans SET state = ?, error = ?, ended_at = ? WHERE id = ? AND state = 'RUNNING'",
                state.name(),
                error,
                now.toEpochMilli(),
                scan));
    }

    public Optional<Api.ScanStatus> status(String scan, double workDone) {
        return database
                .transaction(sql -> query(
                        sql,
                        "SELECT state, jobs, finished, cached, failed, error FROM scans WHERE id = ?",
                        row -> {
                            Api.ScanState state = Api.ScanState.valueOf(row.getString(1));
                            return new Api.ScanStatus(
                                    scan,
                                    state,
                                    row.getInt(2),
                                    row.getInt(3),
                                    row.getInt(4),
                                    row.getInt(5),
                                    state == Api.ScanState.FINISHED ? 1 : workDone,
                                    row.getString(6));
                        },
                        scan))
                .stream()
                .findFirst();
    }

    public Api.ResultPage results(Api.ScanStatus status, long after) {
        List<Row> rows = database.transaction(sql -> query(
                sql,
                "SELECT sequence, body FROM results WHERE scan = ? AND sequence > ? ORDER BY sequence LIMIT ?",
                row -> new Row(row.getLong(1), Json.read(row.getBytes(2), JobResult.class)),
                status.id(),
                after,
                RESULTS_PER_PAGE));
        return new Api.ResultPage(
                status,
                rows.stream().map(Row::result).toList(),
                rows.isEmpty() ? after : rows.get(rows.size() - 1).sequence());
    }

    public List<Submission> running() {
        return database.transaction(sql -> query(
                sql,
                "SELECT id, request, plan FROM scans WHERE state = 'RUNNING' ORDER BY created_at",
                row -> new Submission(
                        row.getString(1),
                        Json.read(row.getBytes(2), Api.ScanRequest.class),
                        Json.read(row.getBytes(3), Plan.class))));
    }

    public Set<JobName> finishedJobs(String scan) {
        return new HashSet<>(database.transaction(sql -> query(
                sql,
                "SELECT unit, analyzer FROM results WHERE scan = ?",
                row -> new JobName(row.getInt(1), row.getString(2)),
                scan)));
    }

    @Override
    public void close() {
        database.close();
    }
}
