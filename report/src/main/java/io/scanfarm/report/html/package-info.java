/** The report as one page that needs no server. */
@NullMarked
package io.scanfarm.report.html;

import org.jspecify.annotations.NullMarked;
