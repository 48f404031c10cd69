package io.scanfarm.cli.report;

import io.scanfarm.common.Internal;
import io.scanfarm.report.export.Selection;
import java.io.IOException;

/** Prints findings for a caller that stands in front of {@code parse} or {@code diff}, in the place of their own text. */
@Internal
public interface Printer {
    void print(Selection selection, boolean withSteps) throws IOException;
}
