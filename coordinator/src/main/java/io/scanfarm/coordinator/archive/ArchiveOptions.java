package io.scanfarm.coordinator.archive;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.checker.CheckerSwitch;
import io.scanfarm.coordinator.submit.Depth;
import java.util.List;
import java.util.Optional;

/**
 * What a submitter says beside an archive. They come before the archive's {@code .scanfarm.yml}, as flags do.
 *
 * @param database how the compile database's path in the archive ends
 * @param root where the archive's top stood during the build; empty to find that out from the database
 * @param labels whose {@code whole} is not known yet
 */
public record ArchiveOptions(
        String database,
        String root,
        List<String> analyzers,
        List<CheckerSwitch> switches,
        Optional<Integer> timeoutSeconds,
        Api.ScanLabels labels,
        Depth depth) {
    public ArchiveOptions(
            String database,
            String root,
            List<String> analyzers,
            List<CheckerSwitch> switches,
            Optional<Integer> timeoutSeconds,
            Api.ScanLabels labels) {
        this(database, root, analyzers, switches, timeoutSeconds, labels, Depth.UNSAID);
    }
}
