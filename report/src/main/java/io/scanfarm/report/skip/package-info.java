/** Skip files. */
@NullMarked
package io.scanfarm.report.skip;

import org.jspecify.annotations.NullMarked;
