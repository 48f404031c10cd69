package io.scanfarm.coordinator.schedule;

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
 * @param results takes each job's result once; when it returns, the result must be safe
 */
public record Scan(
        String id,
        ScanContext context,
        Digest contextBlob,
        List<Unit> units,
        Plan plan,
        CachePolicy cachePolicy,
        Inputs inputs,
        Consumer<List<JobResult>> results) {}
