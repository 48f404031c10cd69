/** SARIF 2.1.0, as other tools write it. */
@NullMarked
package io.scanfarm.report.sarif;

import org.jspecify.annotations.NullMarked;
