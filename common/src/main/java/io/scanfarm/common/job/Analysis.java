package io.scanfarm.common.job;

import io.scanfarm.common.finding.Fix;
import io.scanfarm.common.finding.HashedFinding;
import java.util.List;

/**
 * The analyzer saw the whole unit. This is what the cache keeps.
 *
 * @param droppedFlags the build's flags that the analyzer rejected
 * @param notices what else the user should know of how the unit was analysed
 */
public record Analysis(List<HashedFinding> findings, List<Fix> fixes, List<String> droppedFlags, List<String> notices)
        implements Outcome {}
