/** Lines of the files that findings point into. */
@NullMarked
package io.scanfarm.report.source;

import org.jspecify.annotations.NullMarked;
