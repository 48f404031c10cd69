/** The list of export formats. */
@NullMarked
package io.scanfarm.report.format;

import org.jspecify.annotations.NullMarked;
