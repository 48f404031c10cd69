package io.scanfarm.worker.meaning;

import io.scanfarm.common.Internal;
import io.scanfarm.common.finding.Finding;
import java.util.List;

/**
 * All that one run of Clang's analyzer gave.
 *
 * @param findings with its statistics
 * @param counters the text of its CSV file; empty if it wrote none
 */
@Internal
public record Reported(List<Finding> findings, String counters) {}
