package io.scanfarm.worker.program;

import java.util.List;

/**
 * The output of a unit's index job.
 *
 * @param strong the USRs of the functions and constants that it defines for others
 * @param weak likewise, for those that give way to another unit's
 * @param mentioned the names that it may use
 */
record UnitIndex(UnitFacts facts, List<String> strong, List<String> weak, List<String> mentioned) {
    /** An index's name among the outputs is this, and the unit's. */
    static final String OUTPUT = "index ";
}
