package io.scanfarm.coordinator.plan;

import io.scanfarm.common.Internal;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.report.directory.ScanDescription;
import java.util.Collection;
import java.util.List;

/**
 * A scan that is ready to run.
 *
 * @param description what its report says of it
 * @param subjects its units and analyzers, also those that cannot run
 */
@Internal
public record PlannedScan(ScanDescription description, Subjects subjects) {
    public ScanContext context() {
        return description.context();
    }

    /** Those that jobs are given. */
    public List<Unit> units() {
        return subjects.units().runnable();
    }

    /** Why each of the others cannot be analysed. */
    public Collection<String> problems() {
        return subjects.units().problems().values();
    }
}
