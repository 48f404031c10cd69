package io.scanfarm.worker.analyzer;

import io.scanfarm.common.checker.AnalyzerSettings;
import io.scanfarm.common.checker.Checker;
import io.scanfarm.report.label.CheckerLabels;
import io.scanfarm.worker.session.JobSession;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which of an analyzer's checkers a job has on. */
public final class Selection {
    private final AnalyzerSettings settings;
    private final Map<String, Checker> checkers = new LinkedHashMap<>();

    public Selection(JobSession session) {
        settings = session.settings();
        session.analyzer().checkers().forEach(checker -> checkers.put(checker.name(), checker));
    }

    public List<Checker> enabled() {
        return checkers.values().stream().filter(settings::enables).toList();
    }

    /** Whether to report a checker's findings. One that the analyzer never listed is on unless switched off. */
    public boolean reports(String name) {
        Checker listed = checkers.get(name);
        return listed != null
                ? settings.enables(listed)
                : settings.switched(CheckerLabels.checker(name, "")).orElse(true);
    }
}
