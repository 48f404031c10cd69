/** Findings in the forms that people and other tools read. */
@NullMarked
package io.scanfarm.report.export;

import org.jspecify.annotations.NullMarked;
