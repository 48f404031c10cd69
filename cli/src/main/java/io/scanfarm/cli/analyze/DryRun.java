package io.scanfarm.cli.analyze;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.console.Console;
import io.scanfarm.common.job.Forecast;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.submit.PlannedScan;
import java.util.ArrayList;
import java.util.List;

/** Says what a scan would cost, and runs none of its jobs. */
final class DryRun {
    private DryRun() {}

    static void tell(PlannedScan scan, Backend.Work work, Backend backend, Console console) {

        Forecast forecast = scan.units().isEmpty() ? new Forecast(0, 0, 0, 0, 0, 0) : backend.forecast(work);
        work.digests().save();
        int toRun = forecast.jobs() - forecast.cached();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Jobs", forecast.jobs() + " (" + toRun + " would run, " + forecast.cached() + " from the cache)"));
        rows.add(List.of("Core time", Words.duration(forecast.coreMs()) + (toRun == 0 ? "" : basis(forecast, toRun))));
        rows.add(List.of(
                "Wall time",
                Words.duration(forecast.wallMs())
                        + (toRun == 0 ? "" : ", with " + Words.count(forecast.slots(), "slot") + " to itself")));
        if (!scan.problems().isEmpty()) {
            rows.add(List.of(
                    "Would fail",
                    Words.count(scan.problems().size(), "unit") + ", such as: "
                            + scan.problems().iterator().next()));
        }
        console.table(rows);
    }

    private static String basis(Forecast forecast, int toRun) {
        if (forecast.fromHistory() == toRun) {
            return ", from these jobs' last runs";
        }
        return forecast.fromHistory() == 0
                ? ", a rough guess from the sources' size: none of these jobs has run before"
                : ", from the last runs of " + forecast.fromHistory() + " and the size of the others";
    }
}
