package io.scanfarm.report.directory;

import java.util.Comparator;

/** A unit that an analyzer did not get through. */
public record FailedJob(String file, String analyzer, String cause) {
    public static final Comparator<FailedJob> ORDER = Comparator.comparing(FailedJob::file)
            .thenComparing(FailedJob::analyzer)
            .thenComparing(FailedJob::cause);
}
