package io.scanfarm.common.job;

import io.scanfarm.common.checker.AnalyzerSettings;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The names of the jobs that run in one image.
 *
 * @deprecated {@link JobSpec.InImage} has these jobs with their fields
 */
@Deprecated
public enum Chore {
    /** {@link JobSpec.Probe}. */
    PROBE,
    /** {@link JobSpec.Configure}. */
    CONFIGURE,
    /** {@link JobSpec.RunTests}. */
    TEST;

    public static Optional<Chore> named(String name) {
        return Stream.of(values()).filter(chore -> chore.label().equals(name)).findFirst();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public JobSpec toSpec(JobSpec.Image image, AnalyzerSettings settings) {
        return switch (this) {
            case PROBE -> new JobSpec.Probe(image);
            case CONFIGURE -> new JobSpec.Configure(image);
            case TEST ->
                new JobSpec.RunTests(image, settings.options().isEmpty() ? TestRequest.ALL : TestRequest.of(settings));
        };
    }
}
