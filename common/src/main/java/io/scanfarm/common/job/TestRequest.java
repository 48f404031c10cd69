package io.scanfarm.common.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.json.Json;
import java.io.UncheckedIOException;

/**
 * What is asked of a {@link JobSpec.RunTests}.
 *
 * @param include CTest's regular expression for the tests to run; empty for all
 * @param exclude likewise for those to leave out; empty for none
 * @param secondsPerTest unless the test sets its own limit
 */
public record TestRequest(boolean sanitize, String include, String exclude, int secondsPerTest, int buildJobs) {
    /** Every test, with CTest's own time limit. */
    static final TestRequest ALL = new TestRequest(false, "", "", 1500, 1);

    private static final String OPTION = "request";

    /**
     * The request in a scan of the first format.
     *
     * @deprecated it is a field of {@link JobSpec.RunTests}
     */
    @Deprecated
    public static TestRequest of(AnalyzerSettings settings) {
        try {
            return Json.read(settings.options().getOrDefault(OPTION, "").getBytes(UTF_8), TestRequest.class);
        } catch (UncheckedIOException e) {
            throw new InputException("a test job does not say what to run; use the same release on client and farm", e);
        }
    }

    /**
     * The request as a scan of the first format holds it.
     *
     * @deprecated it is a field of {@link JobSpec.RunTests}
     */
    @Deprecated
    public AnalyzerSettings toSettings() {
        AnalyzerSettings settings = AnalyzerSettings.defaults();
        settings.options().put(OPTION, new String(Json.write(this), UTF_8));
        return settings;
    }
}
