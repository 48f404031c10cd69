/** Names findings in the terms of CWE, SEI CERT and MISRA. */
@NullMarked
package io.scanfarm.report.standard;

import org.jspecify.annotations.NullMarked;
