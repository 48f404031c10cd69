/** Reads, plans and applies the fixes that clang-tidy proposes. */
@NullMarked
package io.scanfarm.report.fix;

import org.jspecify.annotations.NullMarked;
