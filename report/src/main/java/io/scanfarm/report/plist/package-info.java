/** The property lists that Clang and CodeChecker keep results in. */
@NullMarked
package io.scanfarm.report.plist;

import org.jspecify.annotations.NullMarked;
