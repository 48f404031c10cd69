/** Puts a page together from its template, styles and scripts. */
@NullMarked
package io.scanfarm.report.page;

import org.jspecify.annotations.NullMarked;
