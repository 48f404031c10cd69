package io.scanfarm.worker.idiom;

import io.scanfarm.common.finding.Finding;

/** A way of writing that is right in firmware, and that some checker takes for a bug. */
interface Idiom {
    /** Whether the idiom is all that a finding is about. It must look at the checker first, as the code costs time. */
    boolean explains(Finding finding, UnitCode code);
}
