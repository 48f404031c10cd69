/** Which findings are new, resolved or unchanged since a baseline. */
@NullMarked
package io.scanfarm.report.diff;

import org.jspecify.annotations.NullMarked;
