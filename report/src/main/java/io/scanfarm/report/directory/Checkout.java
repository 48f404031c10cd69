package io.scanfarm.report.directory;

import io.scanfarm.common.files.SourceRoot;
import java.util.Collection;

/** Says where a report's sources are now, which need not be where they were analysed. */
public interface Checkout {
    Checkout AS_RECORDED = (recorded, units) -> recorded;

    /** The root of the sources on this machine, given the root and the units that the report names. */
    SourceRoot locate(SourceRoot recorded, Collection<String> units);
}
