package io.scanfarm.cli.analyze;

import io.scanfarm.cli.console.Console;
import io.scanfarm.common.api.Delay;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.JobResult;
import io.scanfarm.common.text.Words;
import java.time.Duration;
import java.util.function.LongSupplier;

/** A bar with an estimate on a terminal; in CI, a plain line now and then. */
final class Progress {
    private static final int BAR_WIDTH = 20;
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(10);

    private static final Duration LONG_WAIT = Duration.ofSeconds(5);

    /** Longer than the pauses between the results of an ordinary scan. */
    private static final Duration STANDSTILL = Duration.ofSeconds(20);

    /** Before this much is done, an estimate would be a guess. */
    private static final double ENOUGH_TO_ESTIMATE = 0.03;

    private final Console console;
    private final int jobs;
    private final LongSupplier nanoTime;

    /** Of the time in which the scan could advance. */
    private long workingNanos;

    private boolean hasRun;
    private long lastShown;
    private long lastLine;
    private int finished;
    private int cached;
    private int failed;
    private int steps;
    private Delay delay = Delay.NONE;
    private double lastWork;
    private long lastAdvance;

    Progress(Console console, int jobs, LongSupplier nanoTime) {
        this.console = console;
        this.jobs = jobs;
        this.nanoTime = nanoTime;
        this.lastShown = nanoTime.getAsLong();
        this.lastLine = lastShown;
        this.lastAdvance = lastShown;
    }

    /** Steps are shown too, since a whole program's come before any of its jobs. */
    void count(JobResult result) {
        if (!hasRun && !result.cached() && result.usage().runMs() > 0) {
            // The time before the first job started went into fetching the sources, or into waiting for a slot.
            hasRun = true;
            long sinceShown = nanoTime.getAsLong() - lastShown;
            workingNanos = Math.min(workingNanos, result.usage().runMs() * 1_000_000 - sinceShown);
        }
        if (result.isStep()) {
            steps++;
            return;
        }
        finished++;
        cached += result.cached() ? 1 : 0;
        failed += result.outcome() instanceof Failure ? 1 : 0;
    }

    void set(int finishedJobs, int cachedJobs, int failedJobs) {
        finished = finishedJobs;
        cached = cachedJobs;
        failed = failedJobs;
    }

    void delayed(Delay latest) {
        delay = latest;
    }

    void show(double workDone) {
        long now = nanoTime.getAsLong();
        workingNanos += delay.blocked() ? 0 : now - lastShown;
        lastShown = now;
        if (workDone != lastWork) {
            lastWork = workDone;
            lastAdvance = now;
        }
        if (console.isInteractive()) {
            int filled = (int) (Math.max(0, Math.min(1, workDone)) * BAR_WIDTH);
            console.status(
                    "\u2588".repeat(filled) + "\u2591".repeat(BAR_WIDTH - filled) + " " + describe(workDone, now));
        } else if (now - lastLine >= LINE_INTERVAL.toNanos()) {
            console.say(describe(workDone, now));
            lastLine = now;
        }
    }

    private String describe(double workDone, long now) {
        String text = finished + "/" + jobs + " jobs" + (cached > 0 ? ", " + cached + " cached" : "")
                + (failed > 0 ? ", " + failed + " failed" : "")
                + (steps > 0 ? ", " + Words.count(steps, "step") + " done" : "");
        if (delay.blocked()) {
            return text + ", waiting";
        }
        boolean canEstimate = workDone >= ENOUGH_TO_ESTIMATE && workDone < 1;
        long secondsLeft = canEstimate ? (long) Math.ceil(workingNanos / 1e9 * (1 - workDone) / workDone) : 0;
        // A standstill, or what has lasted longer than all the rest is expected to, shows that the estimate is wrong.
        long stillMs = (now - lastAdvance) / 1_000_000;
        long tooLongMs = Math.max(LONG_WAIT.toMillis(), stillMs > STANDSTILL.toMillis() ? 0 : secondsLeft * 1000);
        Delay.LongJob job =
                delay.longest().filter(longest -> longest.runMs() > tooLongMs).orElse(null);
        if (job != null) {
            String subject = job.file().isEmpty() || job.file().equals(".") ? "" : " on " + job.file();
            return text + ", waiting for " + job.analyzer() + subject + " (" + inWords(job.runMs() / 1000) + " so far)";
        }
        return canEstimate && stillMs <= tooLongMs ? text + ", about " + inWords(secondsLeft) + " left" : text;
    }

    private static String inWords(long seconds) {
        return Words.duration(seconds * 1000).replace(".0 s", " s");
    }
}
