/** Says for each rule of a guideline what was checked, and what was found. */
@NullMarked
package io.scanfarm.report.compliance;

import org.jspecify.annotations.NullMarked;
