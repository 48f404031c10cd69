package io.scanfarm.worker.clangsa;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.checker.AnalyzerInfo;
import io.scanfarm.worker.analyzer.Inquiry;
import java.util.HashMap;
import java.util.Map;

/** Has Z3 rule out the bug paths whose conditions contradict each other, which Clang's own solver is too simple to see. */
final class Refutation {
    static final String OPTION = "crosscheck-with-z3";
    /** The column among Clang's counters that says how often Z3 reached its limit, and a finding was dropped. */
    static final String GAVE_UP = "NumTimesZ3ExhaustedRLimit";

    private static final String STEP_LIMIT = "crosscheck-with-z3-rlimit-threshold";

    /** Z3's steps are limited and its time is not, so that a busy machine finds what an idle one does. These take about ten seconds. */
    private static final Map<String, String> LIMITS = Map.of(
            STEP_LIMIT,
            "40000000",
            "crosscheck-with-z3-timeout-threshold",
            "0",
            "crosscheck-with-z3-eqclass-timeout-threshold",
            "0");

    private Refutation() {}

    /** Every Clang lists the option. One without Z3 only fails when it has a path to check. */
    static boolean works(Inquiry inquiry) {
        String bug = inquiry.workspace()
                .scratch()
                .write("bug.c", "int f(int n) { return n ? 0 : 1 / n; }\n".getBytes(UTF_8));
        return inquiry.ask("--analyze", "-Xclang", "-analyzer-config", "-Xclang", OPTION + "=true", "-o", "-", bug)
                .contains("DivideZero");
    }

    /** It is on unless the user says otherwise, or this Clang could only limit Z3 by the clock. */
    static Map<String, String> defaults(AnalyzerInfo clang) {
        Map<String, String> options = new HashMap<>();
        if (clang.options().contains(OPTION) && clang.options().contains(STEP_LIMIT)) {
            options.putAll(LIMITS);
            options.put(OPTION, "true");
        }
        return options;
    }
}
