package io.scanfarm.coordinator.schedule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How much of a scan's run time is done. Counting jobs would mislead, since the longest go first.
 *
 * <p>Every open job counts, also one that still waits for others. What is expected of a job is corrected by what the finished jobs of
 * its kind have really taken: a source's size says little about an analyzer's speed on this code and these machines.
 */
final class WorkLeft {
    /** What a job costs beside its analyzer's time. */
    private static final long OVERHEAD_MS = 20;

    private static final int FEWEST_JOBS_FOR_A_LINE = 8;

    // All guarded by this.
    private final Map<String, Kind> kinds = new HashMap<>();
    private final Kind all = new Kind(true);
    private final Map<Integer, Cost> undecided = new HashMap<>();
    private double doneMs;

    /**
     * What is expected of a job.
     *
     * @param guessMs the guess from its source alone
     * @param knownMs its time in an earlier run, or 0
     * @param parses whether it reads its unit's headers, so that other jobs which do say something about it
     */
    record Cost(String kind, long guessMs, long knownMs, boolean parses) {}

    /** A quotient that is learned from jobs, and starts at a prior with the weight of one job. */
    private static final class Ratio {
        private double above;
        private double below;
        private int count;

        void add(double numerator, double denominator) {
            above += numerator;
            below += denominator;
            count++;
        }

        double or(double prior) {
            return count == 0 ? prior : (count * above / below + prior) / (count + 1);
        }
    }

    private static final class Kind {
        private final Ratio shareThatRuns = new Ratio();
        private final Ratio toGuess = new Ratio();
        private final Ratio toKnown = new Ratio();
        private final Line byGuess = new Line();
        private final boolean parses;
        private int undecidedJobs;
        private double undecidedMs;
        private int guessedJobs;
        private double guessedMs;
        private double knownMs;

        Kind(boolean parses) {
            this.parses = parses;
        }

        /**
         * The longest go first, and the short ones that are left have as many headers to read. So a ratio expects too little of them.
         * A line expects too much, since few short jobs have shaped it. Real scans end between the two.
         */
        double leftMs(Kind all) {
            double runs = shareThatRuns.or(all.shareThatRuns.or(1));
            double guessMs = guessedMs + undecidedMs * runs;
            double byRatio = guessMs * toGuess.or(parses ? all.toGuess.or(1) : 1);
            double byLine = byGuess.count() < FEWEST_JOBS_FOR_A_LINE
                    ? byRatio
                    : byGuess.sumOver(guessedJobs + undecidedJobs * runs, guessMs);
            return (byRatio + byLine) / 2 + knownMs * toKnown.or(all.toKnown.or(1));
        }
    }

    /** A job of which it is not known yet whether the cache answers it. */
    synchronized void expect(int index, Cost job) {
        undecided.put(index, job);
        kindOf(job).undecidedJobs++;
        kindOf(job).undecidedMs += job.guessMs();
    }

    /** The job has ended without running. */
    synchronized void skip(int index) {
        decide(index, 0);
    }

    synchronized void start(int index, Cost job) {
        decide(index, 1);
        count(job, 1);
    }

    /** For a job that was started. {@code ranMs} is 0 if another job's result has answered it. */
    synchronized void finish(Cost job, long ranMs) {
        count(job, -1);
        if (ranMs == 0) {
            return;
        }
        double costMs = (double) ranMs + OVERHEAD_MS;
        doneMs += costMs;
        kindOf(job).byGuess.add((double) job.guessMs(), costMs);
        for (Kind kind : List.of(kindOf(job), all)) {
            if (job.parses() || !kind.equals(all)) {
                kind.toGuess.add(costMs, (double) job.guessMs());
            }
            if (job.knownMs() > 0) {
                kind.toKnown.add(costMs, (double) job.knownMs() + OVERHEAD_MS);
            }
        }
    }

    /** From 0 to 1. */
    synchronized double shareDone() {
        double leftMs =
                kinds.values().stream().mapToDouble(kind -> kind.leftMs(all)).sum();
        return doneMs / Math.max(1, doneMs + Math.max(0, leftMs));
    }

    private void decide(int index, int runs) {
        Cost job = undecided.remove(index);
        if (job != null) {
            kindOf(job).undecidedJobs--;
            kindOf(job).undecidedMs -= job.guessMs();
            kindOf(job).shareThatRuns.add(runs, 1);
            all.shareThatRuns.add(runs, 1);
        }
    }

    private void count(Cost job, int sign) {
        if (job.knownMs() > 0) {
            kindOf(job).knownMs += sign * ((double) job.knownMs() + OVERHEAD_MS);
        } else {
            kindOf(job).guessedJobs += sign;
            kindOf(job).guessedMs += sign * job.guessMs();
        }
    }

    private Kind kindOf(Cost job) {
        return kinds.computeIfAbsent(job.kind(), unused -> new Kind(job.parses()));
    }
}
