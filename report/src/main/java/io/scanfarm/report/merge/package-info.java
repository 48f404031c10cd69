/** Makes one item of the findings that report one bug. */
@NullMarked
package io.scanfarm.report.merge;

import org.jspecify.annotations.NullMarked;
