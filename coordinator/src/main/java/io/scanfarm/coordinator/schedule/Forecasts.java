package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.concurrent.Memo;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.job.Forecast;
import io.scanfarm.common.job.Outputs;
import io.scanfarm.coordinator.cache.History;
import io.scanfarm.coordinator.cache.JobKey;
import io.scanfarm.coordinator.cache.JobKeys;
import io.scanfarm.coordinator.cache.Lookup;
import io.scanfarm.coordinator.cache.ResultCache;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks a scan's jobs up as the scheduler would, and runs and counts nothing. */
public final class Forecasts {
    private Forecasts() {}

    /** What the cache says of one job. A job that needs one that must run is taken to run too. */
    private record Prospect(JobGraph.Node node, boolean cached, Optional<History.Run> lastRun) {}

    public static Forecast of(Scan scan, ResultCache cache, int slots) {
        int jobs = 0;
        int cached = 0;
        int fromHistory = 0;
        LongSummaryStatistics millis = new LongSummaryStatistics();
        for (Iterator<Prospect> all = prospects(scan, cache).iterator(); all.hasNext(); ) {
            Prospect job = all.next();
            if (!job.cached()) {
                millis.accept(Estimate.of(
                                job.lastRun(),
                                job.node().unit(),
                                job.node().spec().name())
                        .runMs());
            }
            if (!job.node().isStep()) {
                jobs++;
                cached += job.cached() ? 1 : 0;
                fromHistory += job.lastRun().isPresent() ? 1 : 0;
            }
        }
        return new Forecast(jobs, cached, fromHistory, millis.getSum(), Math.max(0, millis.getMax()), slots);
    }

    static boolean isFullyCached(Scan scan, ResultCache cache) {
        return prospects(scan, cache).allMatch(Prospect::cached);
    }

    /** In the graph's order, and each only when it is asked for. */
    private static Stream<Prospect> prospects(Scan scan, ResultCache cache) {
        ResultCache.View view = cache.viewOf(scan.context().root(), scan.inputs());
        JobKeys keys = new JobKeys(scan.owner().space(), scan.context(), scan.inputs());
        Memo<Integer, JobKeys.UnitKeys> lastUnit = new Memo<>(1);
        List<JobGraph.Node> nodes = scan.graph().nodes();
        Map<Integer, Map<String, Digest>> cachedOutputs = new HashMap<>();
        return IntStream.range(0, nodes.size()).mapToObj(index -> {
            JobGraph.Node node = nodes.get(index);
            Map<String, Digest> inputs = new HashMap<>();
            node.needs().forEach(needed -> inputs.putAll(cachedOutputs.getOrDefault(needed, Map.of())));
            JobKey key = lastUnit.get(node.unit().id(), () -> keys.of(node.unit()))
                    .of(node.spec(), node.route())
                    .withInputs(inputs);
            if (scan.cachePolicy().enabled()
                    && cachedOutputs.keySet().containsAll(node.needs())
                    && view.lookup(key) instanceof Lookup.Hit hit) {
                view.learnParts(hit.outcome());
                cachedOutputs.put(index, Outputs.keysOf(hit.outcome()));
                return new Prospect(node, true, Optional.empty());
            }
            return new Prospect(node, false, view.lastRun(key));
        });
    }
}
