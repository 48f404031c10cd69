/** The report directory: writing it as one step, and reading it. */
@NullMarked
package io.scanfarm.report.directory;

import org.jspecify.annotations.NullMarked;
