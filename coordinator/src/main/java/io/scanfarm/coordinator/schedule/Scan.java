package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.CachePolicy;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.coordinator.cache.Inputs;
import java.util.List;
import java.util.function.Consumer;

/**
 * A scan as the scheduler takes it.
 *
 * @param contextBlob where workers find the context
 * @param results takes each job's result, on a farm perhaps twice; when it returns, the result must be safe
 * @param graph the jobs that its units and its plan come to
 */
public record Scan(
        String id,
        ScanContext context,
        Digest contextBlob,
        List<Unit> units,
        Plan plan,
        CachePolicy cachePolicy,
        Inputs inputs,
        Consumer<List<JobResult>> results,
        Owner owner,
        JobGraph graph) {
    /**
     * Whose scan it is.
     *
     * @param space only scans of one space share cached results
     * @param project projects share the workers by their weights
     */
    public record Owner(String space, String project, Api.Priority priority) {
        public static final Owner ANYONE = new Owner("", "", Api.Priority.NORMAL);
    }

    public Scan(
            String id,
            ScanContext context,
            Digest contextBlob,
            List<Unit> units,
            Plan plan,
            CachePolicy cachePolicy,
            Inputs inputs,
            Consumer<List<JobResult>> results,
            Owner owner) {
        this(
                id,
                context,
                contextBlob,
                units,
                plan,
                cachePolicy,
                inputs,
                results,
                owner,
                JobGraph.of(context, units, plan));
    }

    /** A scan that has its workers and its cache to itself. */
    public Scan(
            String id,
            ScanContext context,
            Digest contextBlob,
            List<Unit> units,
            Plan plan,
            CachePolicy cachePolicy,
            Inputs inputs,
            Consumer<List<JobResult>> results) {
        this(id, context, contextBlob, units, plan, cachePolicy, inputs, results, Owner.ANYONE);
    }
}
