package io.scanfarm.coordinator.schedule;

import io.scanfarm.common.command.Language;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.own.OwnAnalyzer;
import io.scanfarm.coordinator.cache.History;
import java.util.Optional;

/**
 * What a job is expected to cost.
 *
 * @param isGuess whether only its source's size is known
 */
record Estimate(long runMs, long memoryBytes, boolean isGuess) {
    private static final long START_UP_MS = 50;
    private static final long SUMMARY_MS_PER_KILOBYTE = 3;

    static Estimate of(Optional<History.Run> lastRun, Unit unit, String analyzer) {
        return lastRun.map(run -> new Estimate(Math.max(1, run.runMs()), run.peakMemoryBytes(), false))
                .orElseGet(() -> bySize(unit, analyzer));
    }

    /** Added steps share one history, so the job that added one knows its time better. */
    Estimate forStep(Optional<LiveGraph.Origin> origin) {
        return origin.map(added -> new Estimate(added.expectedMs(), memoryBytes, false))
                .orElse(this);
    }

    /** What the steps will take that a link adds for so much source. */
    static long ofSummariesMs(long sourceBytes) {
        return START_UP_MS + sourceBytes * SUMMARY_MS_PER_KILOBYTE / 1024;
    }

    /** Rough, but it only has to order jobs: following paths costs most, and C++ brings its headers. Our own analyzer's last job parses nothing. */
    static Estimate bySize(Unit unit, String analyzer) {
        long msPerKilobyte = analyzer.equals("clangsa") ? 60 : 12;
        long ms = START_UP_MS + unit.sourceBytes() * msPerKilobyte / 1024;
        long withHeaders = unit.command().language() == Language.CXX ? 500 + 3 * ms : ms;
        return new Estimate(analyzer.equals(OwnAnalyzer.NAME) ? withHeaders / 5 : withHeaders, 0, true);
    }
}
