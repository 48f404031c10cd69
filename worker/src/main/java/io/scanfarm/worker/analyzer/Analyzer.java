package io.scanfarm.worker.analyzer;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.common.job.Analysis;
import io.scanfarm.worker.session.JobSession;
import java.util.Optional;

/** One static analyzer. To add one, implement this and name it in {@code Analyzers}. */
public interface Analyzer {
    /** Its name on the command line and in reports. */
    String name();

    /** The name of its program, without a version. */
    String program();

    /** The name of its program in an image whose compilers' names start with a triple. */
    default String programFor(String triple) {
        return program();
    }

    /** How to get it, as the end of a sentence. */
    String installHint();

    /** Asks an installed program what it can do; nothing if it is too old or does not run. */
    Optional<AnalyzerInfo> describe(Inquiry inquiry);

    /**
     * Analyses one unit.
     *
     * @throws JobFailed if the analyzer did not see all of it
     */
    Analysis analyze(JobSession session);
}
